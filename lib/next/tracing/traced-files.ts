// This folder works out what a traced deployment must carry. Transforms open their files and load their heavy parts at
// run time, where no bundler can see it, so the project is read for signs of them.
import type { NextConfig } from "next";
import { portablePath } from "../bundler/loader-context.js";
import { dataFiles } from "./data-files.js";
import { globOf, globsFor } from "./globs.js";
import { neededParts } from "./needed-parts.js";
import { surveyProject } from "./survey.js";

/** The globs to add to `outputFileTracingIncludes`. */
export function tracingGlobs(root: string, config: NextConfig = {}): string[] {
  const survey = surveyProject(root, config.distDir);
  const ownIncludes = Object.values(config.outputFileTracingIncludes ?? {}).flat();
  const parts = neededParts(survey, ownIncludes).map((file) => globOf(portablePath(root, file)));
  return [...new Set([...globsFor(dataFiles(survey), survey.files), ...parts])];
}

import { join } from "node:path";
import type { NextConfig } from "next";
import { BUILD_ID } from "../../base/build-id.js";
import { installedManifest } from "../manifests.js";
import { BUNDLED_MODULE, loaderPath, PROJECT_MODULE, WATCH_LIST } from "./loaders.js";
import type { ProjectLoaderOptions } from "./project-loader.js";
import type { StylesheetLoaderOptions } from "./stylesheet-loader.js";

type Rules = NonNullable<NonNullable<NextConfig["turbopack"]>["rules"]>;

/** Turbopack's globs heed letter case. */
const STYLESHEETS: readonly string[] = ["*.xsl", "*.xslt", "*.XSL", "*.XSLT"];

/** Turbopack keeps a loader's output between builds, by its options. A module runs only on the package that compiled it. */
const PACKAGE_BUILD = { buildId: BUILD_ID };

export function turbopackRules(project: ProjectLoaderOptions, imports: StylesheetLoaderOptions): Rules {
  // Under plain "*.js", the module would have the name of its own code-behind, and one would replace the other.
  const stylesheet = {
    loaders: [{ loader: loaderPath("stylesheet"), options: { ...imports, ...PACKAGE_BUILD } }],
    as: "*.stylesheet.js",
  };
  // Turbopack watches nothing outside the project, nor in its own build folder.
  const watchList = join(/* turbopackIgnore: true */ project.root, "node_modules/.cache", WATCH_LIST);
  const loader = loaderPath("project");
  const options = { ...project, ...PACKAGE_BUILD, bundle: { ...project.bundle } };
  const development = { loaders: [{ loader, options: { ...options, watchList } }] };
  const production = { loaders: [{ loader, options }] };
  const byEnvironment = process.env.NODE_ENV === "development" ? development : production;
  const byCondition = [
    { condition: "development" as const, ...development },
    { condition: "production" as const, ...production },
  ];
  return {
    ...Object.fromEntries(STYLESHEETS.map((glob) => [glob, stylesheet])),
    [BUNDLED_MODULE]: {
      loaders: [{ loader: loaderPath("bundled"), options: { root: project.root, ...PACKAGE_BUILD } }],
    },
    // Next 15's Turbopack panics on a list of rules.
    [PROJECT_MODULE]: isNext15(project.root) ? byEnvironment : byCondition,
  };
}

function isNext15(root: string): boolean {
  return installedManifest("next", root).version?.startsWith("15.") === true;
}

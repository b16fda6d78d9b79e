import type { CheckConfig } from "../../config/check.js";
import { check, fails } from "../../tools/check/check.js";
import { type Format, formatReport, summaryOf } from "../../tools/check/formats.js";
import { locate } from "../inputs.js";
import { EXIT_FAILURE, printNote, UsageError } from "../report.js";
import { printOutput } from "../standard-streams.js";
import { writeFiles } from "../write-files.js";
import { findFiles, loadProject, STYLESHEET_TYPES } from "./project.js";

interface CheckFlags extends Pick<CheckConfig, "failOn"> {
  format: Format;
  strict: boolean;
  schema?: string[];
  phase?: string;
  catalog?: string[];
  xinclude?: boolean;
  output?: string;
  config?: string;
}

export async function checkCommand(paths: readonly string[], flags: CheckFlags): Promise<void> {
  const { schema, phase, format, output } = flags;
  if (schema === undefined && phase !== undefined) throw new UsageError("--phase needs a --schema.");
  const files = findFiles(paths, schema === undefined ? STYLESHEET_TYPES : [...STYLESHEET_TYPES, "xml"]);
  const documents = schema === undefined ? [] : files.filter((file) => !/\.xslt?$/i.test(file));
  if (schema !== undefined && documents.length === 0)
    throw new UsageError("--schema needs documents to validate, but the paths name only stylesheets.");
  const { options: configured, check: config, inputs } = await loadProject(flags.config, files);
  const { catalog, xinclude = configured.xinclude } = flags;
  const options = { ...configured, catalog: catalog?.map(locate) ?? configured.catalog, xinclude };
  const report = await check({
    stylesheets: schema === undefined ? files : files.filter((file) => /\.xslt?$/i.test(file)),
    validation: schema === undefined ? undefined : { schemas: schema.map(locate), phase, documents },
    options: flags.strict ? options : { ...options, strict: false },
    config,
  });
  const text = await formatReport(report, format);
  if (fails(report, flags.failOn ?? config.failOn ?? "error")) process.exitCode = EXIT_FAILURE;
  if (output === undefined) return printOutput(text);
  writeFiles(new Map([[output, text]]), inputs);
  printNote(summaryOf(report));
}

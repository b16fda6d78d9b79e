// This folder is the check command: it gathers compile errors, lint findings and schema violations into one report,
// which formats.ts writes.
import path from "node:path";
import picomatch from "picomatch";
import { portableGlob } from "../../base/disk/globs.js";
import { XmlTransformError } from "../../base/errors.js";
import { codeFrame } from "../../base/source-file.js";
import type { CheckConfig, Severity } from "../../config/check.js";
import { findViolations } from "../../core/tooling.js";
import { withSlashes } from "../../publish/plan/match-files.js";
import { withId } from "../../schema/findings.js";
import { type CSharpFunction, csharpFunctionsOf } from "../outline/csharp-functions.js";
import { type Entry, groupBy, Workspace, type WorkspaceOptions } from "../outline/workspace.js";
import { type Finding, type Report, SEVERITIES } from "./rule.js";
import { ERROR_SUMMARIES, rulesFor } from "./rule-set.js";

export interface CheckRequest {
  readonly stylesheets: readonly string[];
  readonly validation?: {
    readonly schemas: readonly string[];
    readonly phase?: string;
    readonly documents: readonly string[];
  };
  readonly options: WorkspaceOptions & { root: string };
  readonly config?: CheckConfig;
}

/** A frame takes a pass over the file, and a broken export can have a violation in every row. */
const MOST_FRAMES = 100;

function errorFinding(
  { file = "", line, column, frame, reason }: XmlTransformError,
  rule: string,
  fix: string,
): Finding {
  return { file, line, column, frame, rule, severity: "error", message: reason, fix };
}

async function validationFindings(
  documentSource: string,
  validation: CheckRequest["validation"],
  { root, allow, limits, resolver, catalog, xinclude, fetchOptions }: WorkspaceOptions,
): Promise<Finding[]> {
  try {
    const violations = await findViolations({
      root,
      allow,
      limits,
      resolver,
      catalog,
      xinclude,
      fetchOptions,
      documentSource,
      schemaSource: validation?.schemas ?? [],
      schemaPhase: validation?.phase,
    });
    return violations.map(({ finding, source, offset }, index) => ({
      file: finding.file,
      line: finding.line,
      column: finding.column,
      frame: index < MOST_FRAMES ? codeFrame(source, offset) : undefined,
      rule: "schema",
      severity: finding.severity,
      message: withId(finding),
      fix: "Correct the document, or the schema.",
    }));
  } catch (error) {
    if (!(error instanceof XmlTransformError) || error.file === undefined) throw error;
    return [errorFinding(error, "schema", "Correct the file, so that it can be read.")];
  }
}

function inOrder(findings: readonly Finding[]): Finding[] {
  const same = groupBy(findings, ({ file, line, column, rule, message }) => [
    JSON.stringify([file, line, column, rule, message]),
  ]);
  return [...same.values()]
    .map(([first]) => first)
    .sort(
      (a, b) =>
        a.file.localeCompare(b.file, "en") || (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0),
    );
}

export async function check({ stylesheets, validation, options, config = {} }: CheckRequest): Promise<Report> {
  const rules = rulesFor(config);
  const matches = picomatch(
    (config.ignore ?? []).map(portableGlob).flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]),
    { dot: true },
  );
  const isIgnored = (file: string): boolean =>
    matches(withSlashes(path.relative(options.root, path.resolve(options.root, file))));

  // Ignored stylesheets are still read, because they may be what uses the others.
  const workspace = await Workspace.open(stylesheets, options);
  const findings = workspace.failures.map((error) =>
    errorFinding(error, "compile", "Correct the file, so that it can be read."),
  );
  const functions = new Map<Entry, CSharpFunction[]>();
  for (const entry of workspace.entries) {
    functions.set(entry, await csharpFunctionsOf(entry));
    const fix = `Correct this, so that ${entry.main.name} compiles. If that is only meant to be imported, check its importer too.`;
    for (const error of await workspace.compileErrors(entry)) findings.push(errorFinding(error, "compile", fix));
  }
  for (const [module, entries] of groupBy(workspace.entries, ({ modules }) => modules)) {
    if (isIgnored(module.name)) continue;
    const csharp = entries.flatMap((entry) => functions.get(entry) ?? []);
    for (const [rule, { severity, find }] of rules) {
      for (const { at, message, fix } of find({ module, entries, csharp, config, root: options.root })) {
        findings.push({ file: module.name, ...at, rule, severity, message, fix });
      }
    }
  }
  const documents = validation?.documents.filter((file) => !isIgnored(file)) ?? [];
  for (const document of documents) {
    for (const finding of await validationFindings(document, validation, options)) findings.push(finding);
  }

  const read = [...workspace.modules.map(({ name }) => name), ...workspace.failures.map(({ file }) => file ?? "")];
  return {
    findings: inOrder(findings.filter(({ file }) => !isIgnored(file))),
    fileCount: read.filter((file) => !isIgnored(file)).length + documents.length,
    summaries: new Map([
      ...Object.entries(ERROR_SUMMARIES),
      ...[...rules].map(([name, { summary }]) => [name, summary] as const),
    ]),
  };
}

export function fails({ findings }: Report, failOn: Severity | "never"): boolean {
  return findings.some(({ severity }) => SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(failOn as Severity));
}

import type { ErrorLocation } from "../../base/errors.js";
import type { CheckConfig, Severity } from "../../config/check.js";
import type { CSharpFunction } from "../outline/csharp-functions.js";
import type { Module } from "../outline/module.js";
import type { Entry } from "../outline/workspace.js";

export interface Problem {
  readonly at: ErrorLocation;
  readonly message: string;
  readonly fix: string;
}

export interface RuleContext {
  readonly module: Module;
  /** The entry stylesheets that the module is part of. */
  readonly entries: readonly Entry[];
  /** Those of the entries' script blocks. */
  readonly csharp: readonly CSharpFunction[];
  readonly config: CheckConfig;
  readonly root: string;
}

export interface Rule {
  readonly severity: Severity;
  readonly summary: string;
  find(context: RuleContext): Iterable<Problem>;
}

export type Rules = Readonly<Record<string, Rule>>;

export interface Finding extends ErrorLocation {
  readonly file: string;
  readonly rule: string;
  readonly severity: Severity;
  readonly message: string;
  readonly fix: string;
}

export interface Report {
  readonly findings: readonly Finding[];
  readonly fileCount: number;
  /** What each rule looks for. */
  readonly summaries: ReadonlyMap<string, string>;
}

/** Most severe first. */
export const SEVERITIES: readonly Severity[] = ["error", "warning", "info"];

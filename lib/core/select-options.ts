import type { Rule, Rules } from "../base/option-rules.js";
import { choice, tableOf } from "../base/option-rules.js";
import type { Value } from "../runtime/xpath/values.js";
import { toBoolean, toNodeSet, toNumber, toText } from "../runtime/xpath/values.js";
import { OPTION_RULES, VALUES } from "./check-options.js";
import type { SelectTypes } from "./types.js";

export const CONVERSIONS: Readonly<Record<keyof SelectTypes, (value: Value) => Value>> = {
  string: toText,
  number: toNumber,
  boolean: toBoolean,
  nodes: toNodeSet,
};

function rulesWith(shared: readonly string[], own: Record<string, Rule> = {}): Rules {
  return new Map([
    ...[...OPTION_RULES].filter(([name]) => ["engine", "limits", "locale", "signal", ...shared].includes(name)),
    ...Object.entries({
      variables: VALUES,
      namespaces: tableOf("prefixes to namespace URIs", (uri) => typeof uri === "string"),
      as: choice(...Object.keys(CONVERSIONS)),
      ...own,
    }),
  ]);
}

function isKey(value: unknown): boolean {
  const { match, use } = (value ?? {}) as Record<string, unknown>;
  return typeof match === "string" && typeof use === "string";
}

export const SELECT_RULES: Rules = rulesWith([], { keys: tableOf("names to { match, use }", isKey) });

export const SAXON_SELECT_RULES: Rules = rulesWith([
  "root",
  "resolver",
  "catalog",
  "xinclude",
  "allow",
  "fetchOptions",
]);

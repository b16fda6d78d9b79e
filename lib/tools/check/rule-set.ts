import { XmlTransformError } from "../../base/errors.js";
import { checkFields, choice, invalidOptions, rule, tableOf } from "../../base/option-rules.js";
import { didYouMean } from "../../base/text/suggest.js";
import type { CheckConfig, CustomRule } from "../../config/check.js";
import { wrapNode, type XPathValue } from "../../nodes/xml-node.js";
import { XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import { locationOf } from "../../runtime/place.js";
import { unwrapNode } from "../../xml/node-handle.js";
import type { TreeNode } from "../../xml/tree.js";
import { type Problem, type Rule, type Rules, SEVERITIES } from "./rule.js";
import { EXPRESSION_RULES } from "./rules/expressions.js";
import { INSTRUCTION_RULES } from "./rules/instructions.js";
import { LETTER_CASE_RULES } from "./rules/letter-case.js";
import { NAMESPACE_RULES } from "./rules/namespaces.js";
import { SCRIPT_RULES } from "./rules/scripts.js";
import { SPELLING_RULES } from "./rules/spelling.js";
import { UNUSED_RULES } from "./rules/unused.js";
import { VERSION_RULES } from "./rules/versions.js";

export const BUILT_IN_RULES: Rules = {
  ...UNUSED_RULES,
  ...NAMESPACE_RULES,
  ...EXPRESSION_RULES,
  ...INSTRUCTION_RULES,
  ...SPELLING_RULES,
  ...VERSION_RULES,
  ...SCRIPT_RULES,
  ...LETTER_CASE_RULES,
};

/** These are no lint rules, and cannot be switched off. */
export const ERROR_SUMMARIES: Readonly<Record<string, string>> = {
  compile: "A stylesheet that cannot be read or compiled",
  schema: "A document that cannot be read, or that violates the schema",
};

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";
const RANK = choice(...SEVERITIES, "off");
const CONFIG_FIELDS = new Map(
  Object.entries({
    rules: tableOf(`rule names to ${RANK.expected}`, RANK.accepts),
    customRules: tableOf("names to objects with a select and a message", (value) => {
      const custom = value as Partial<CustomRule> | undefined;
      return isText(custom?.select) && isText(custom?.message);
    }),
    ignore: rule("an array of globs", (value) => Array.isArray(value) && value.every(isText)),
    failOn: choice(...SEVERITIES, "never"),
    maxTemplateSize: rule("a whole number above 0", (value) => Number.isInteger(value) && (value as number) > 0),
  }),
);
const CUSTOM_FIELDS = new Map(
  Object.entries({
    select: rule("an XPath expression", isText),
    message: rule("a string", isText),
    fix: rule("a string", isText),
    severity: choice(...SEVERITIES),
    namespaces: tableOf("prefixes to URIs", isText),
  }),
);

function customRule(name: string, { select, message, fix = "", severity = "warning", namespaces }: CustomRule): Rule {
  const option = `check.customRules.${name}.select`;
  return {
    severity,
    summary: message,
    find({ module }): Problem[] {
      let found: XPathValue;
      try {
        found = wrapNode(module.tree, 0).select(select, { namespaces: { xsl: XSLT_NAMESPACE, ...namespaces } });
      } catch (error) {
        throw error instanceof XmlTransformError ? invalidOptions(`${option} failed: ${error.reason}`, error) : error;
      }
      if (!Array.isArray(found)) throw invalidOptions(`${option} must select nodes, but gives a ${typeof found}.`);
      return found.map((node) => ({ at: locationOf(unwrapNode(node) as TreeNode), message, fix }));
    },
  };
}

/** Checks the config, and gives the rules that it leaves on, as it ranks them. */
export function rulesFor(config: CheckConfig): Map<string, Rule> {
  checkFields(config, CONFIG_FIELDS, "check.");
  const rules = new Map(Object.entries(BUILT_IN_RULES));
  for (const [name, custom] of Object.entries(config.customRules ?? {})) {
    checkFields(custom, CUSTOM_FIELDS, `check.customRules.${name}.`);
    if (rules.has(name) || Object.hasOwn(ERROR_SUMMARIES, name))
      throw invalidOptions(`check.customRules has "${name}", which is a built-in rule. Choose another name.`);
    rules.set(name, customRule(name, custom));
  }
  for (const [name, severity] of Object.entries(config.rules ?? {})) {
    const known = rules.get(name);
    if (known === undefined)
      throw invalidOptions(`check.rules has "${name}", which is no lint rule.${didYouMean(name, rules.keys())}`);
    if (severity === "off") rules.delete(name);
    else rules.set(name, { ...known, severity });
  }
  return rules;
}

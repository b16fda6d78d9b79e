import { EXSLT_COMMON, MSXSL_NAMESPACE } from "../../../runtime/namespaces.js";
import type { ElementSite } from "../../outline/module.js";
import { locationInSite } from "../../outline/written-expression.js";
import type { Problem, RuleContext, Rules } from "../rule.js";

const NOT_IN_NAME = "(?<![\\w.$:-])";
/** `.` and `..` take no predicate, and `attribute()` without an axis means the attribute axis. */
const LONG_AXES: readonly (readonly [pattern: RegExp, fix: string])[] = [
  [`${NOT_IN_NAME}child\\s*::(?!\\s*(?:schema-)?attribute\\s*\\()`, "Leave it out."],
  [`${NOT_IN_NAME}attribute\\s*::`, "Write @."],
  [`${NOT_IN_NAME}self\\s*::\\s*node\\s*\\(\\s*\\)(?!\\s*\\[)`, "Write a dot."],
  [`${NOT_IN_NAME}parent\\s*::\\s*node\\s*\\(\\s*\\)(?!\\s*\\[)`, "Write two dots."],
  ["/\\s*descendant-or-self\\s*::\\s*node\\s*\\(\\s*\\)\\s*/", "Write //."],
].map(([source, fix]) => [new RegExp(source, "g"), fix]);
const NAMESPACE_AXIS = new RegExp(`${NOT_IN_NAME}namespace\\s*::`, "g");
const NODE_SET_FUNCTIONS = [`{${EXSLT_COMMON}}node-set`, `{${MSXSL_NAMESPACE}}node-set`];

/** None if the module also runs on the 1.0 engine, whatever version it declares. */
function laterSites({ module, entries }: RuleContext): ElementSite[] {
  if (entries.some(({ isV3 }) => !isV3)) return [];
  return module.sites.filter(({ element }) => Number(element.inherited("version")) >= 2);
}

export const SPELLING_RULES: Rules = {
  "long-axis": {
    severity: "info",
    summary: "An axis that has a shorter spelling",
    *find({ module }): Iterable<Problem> {
      for (const site of module.sites) {
        for (const [pattern, fix] of LONG_AXES) {
          for (const { 0: found, index } of site.code.matchAll(pattern)) {
            yield { at: locationInSite(site, index), message: `${found} has a shorter spelling.`, fix };
          }
        }
      }
    },
  },
  "needless-node-set": {
    severity: "warning",
    summary: "A node-set() call in XSLT 2.0 or later",
    *find(context): Iterable<Problem> {
      for (const site of laterSites(context)) {
        for (const { written, index } of site.calls.filter(({ name }) => NODE_SET_FUNCTIONS.includes(name))) {
          const message = `${written}() is not needed from XSLT 2.0 on, where a variable's content is a document.`;
          yield { at: locationInSite(site, index), message, fix: "Use the argument itself." };
        }
      }
    },
  },
  "namespace-axis": {
    severity: "warning",
    summary: "The namespace axis in XSLT 2.0 or later",
    *find(context): Iterable<Problem> {
      for (const site of laterSites(context)) {
        for (const { index } of site.code.matchAll(NAMESPACE_AXIS)) {
          const fix = "Use in-scope-prefixes() and namespace-uri-for-prefix().";
          yield { at: locationInSite(site, index), message: "XPath 2.0 deprecates the namespace axis.", fix };
        }
      }
    },
  },
};

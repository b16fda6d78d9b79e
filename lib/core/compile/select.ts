import { nodeParts } from "#node-parts";
import { Deadline } from "../../base/deadline.js";
import { checkFields, describe, invalidOptions, type Rules } from "../../base/option-rules.js";
import { toValues } from "../../nodes/values.js";
import { fromValue, type XmlNode } from "../../nodes/xml-node.js";
import { standardLibrary } from "../../runtime/library/standard-library.js";
import { limitsOf } from "../../sources/policy.js";
import { Session } from "../../sources/session.js";
import { unwrapNode } from "../../xml/node-handle.js";
import type { TreeNode } from "../../xml/tree.js";
import { evaluateQuery } from "../../xslt/query.js";
import { NODE } from "../check-options.js";
import { ResultFiles } from "../run/files.js";
import { DEFAULT_LOCALE, StageHost } from "../run/host.js";
import { ApplicationFunctions } from "../run/host-functions.js";
import { CONVERSIONS, SAXON_SELECT_RULES, SELECT_RULES } from "../select-options.js";
import type { SaxonSelectOptions, SaxonSelectResult, SelectOptions, SelectResult, SelectTypes } from "../types.js";

function checkArguments(node: unknown, expression: unknown, options: unknown, rules: Rules): TreeNode {
  const start = unwrapNode(node);
  if (start === undefined) throw invalidOptions(`select needs ${NODE.expected} first, but got ${describe(node)}.`);
  if (typeof expression !== "string")
    throw invalidOptions(`select needs an XPath expression as a string, but got ${describe(expression)}.`);
  checkFields(options, rules);
  return start;
}

function isForXPath31(options: SelectOptions | SaxonSelectOptions): options is SaxonSelectOptions {
  return options?.engine === "xslt3" || options?.engine === "saxon";
}

async function selectV3(node: XmlNode, expression: string, options: SaxonSelectOptions): Promise<SaxonSelectResult> {
  const start = checkArguments(node, expression, options, SAXON_SELECT_RULES);
  const session = new Session(options);
  const run = {
    session,
    locale: options.locale ?? DEFAULT_LOCALE,
    stripWhitespace: false,
    isStrict: true,
    isEmbedded: false,
    files: new ResultFiles(session.limits),
    source: start.tree,
    onMessage: undefined,
    warn: undefined,
  };
  const query = {
    variables: toValues(options.variables, "variable"),
    namespaces: options.namespaces ?? {},
    as: options.as,
  };
  const hostFor = (needsWatchdog: boolean): StageHost => {
    const functions = new ApplicationFunctions({
      stylesheet: { scripts: [], mayUseRegexps: false, needsWatchdog },
      allowScripts: false,
      environment: { limits: session.limits, deadline: session.deadline, locale: run.locale },
      emitFile: (path, content) => run.files.add(path, content),
    });
    return new StageHost(run, undefined, functions);
  };
  if (options.engine === "saxon") {
    if (nodeParts === undefined) throw invalidOptions('The engine "saxon" runs only on Node.');
    return (await nodeParts.importSaxonSelect()).evaluateWithSaxon(expression, start, query, hostFor(false));
  }
  return (await import("./select-v3.js")).selectWithXslt3(expression, start, query, hostFor);
}

/** Evaluates XPath 1.0 at a node or, asynchronously, XPath 3.1 with `engine: "xslt3"` or `"saxon"`. */
export function select<As extends keyof SelectTypes>(
  node: XmlNode,
  expression: string,
  options: SaxonSelectOptions & { as: As },
): Promise<SelectTypes[As]>;
export function select(node: XmlNode, expression: string, options: SaxonSelectOptions): Promise<SaxonSelectResult>;
export function select<As extends keyof SelectTypes>(
  node: XmlNode,
  expression: string,
  options: SelectOptions & { as: As },
): SelectTypes[As];
export function select(node: XmlNode, expression: string, options?: SelectOptions): SelectResult;
export function select(
  node: XmlNode,
  expression: string,
  options: SelectOptions | SaxonSelectOptions = {},
): SelectResult | Promise<SaxonSelectResult> {
  if (isForXPath31(options)) return selectV3(node, expression, options);
  const start = checkArguments(node, expression, options, SELECT_RULES);
  const limits = limitsOf(options.limits);
  const deadline = new Deadline(limits, options.signal ?? undefined);
  if (options.signal?.aborted) deadline.check();
  const value = evaluateQuery(expression, start, {
    variables: toValues(options.variables, "variable"),
    namespaces: options.namespaces ?? {},
    keys: options.keys ?? undefined,
    library: standardLibrary,
    environment: { limits, deadline, locale: options.locale ?? DEFAULT_LOCALE },
  });
  return fromValue(options.as ? CONVERSIONS[options.as](value) : value);
}

import { select } from "#compiler";
import type { XmlNode } from "../nodes/xml-node.js";
import { compile, parseXml, transform } from "./api.js";
import { checkOptions } from "./check-options.js";
import { mergeOptions } from "./merge-options.js";
import { SAXON_SELECT_RULES, SELECT_RULES } from "./select-options.js";
import type { CompiledStylesheet, CompileOptions, ParseOptions, TransformOptions, TransformResult } from "./types.js";

export interface Processor {
  transform(options?: TransformOptions): Promise<TransformResult>;
  compile(options?: CompileOptions): Promise<CompiledStylesheet>;
  parseXml(options?: ParseOptions): Promise<XmlNode>;
  select: typeof select;
}

/** The core functions, with `defaults` merged under the options of each call. */
export function createProcessor(defaults: TransformOptions): Processor {
  checkOptions(defaults);
  const selectUnderDefaults = (node: XmlNode, expression: string, options: { engine?: string } = {}): unknown => {
    const rules = options.engine === "saxon" || options.engine === "xslt3" ? SAXON_SELECT_RULES : SELECT_RULES;
    // The default engine is for stylesheets. Here it would change what type comes back.
    const shared = Object.entries(defaults).filter(([name]) => name !== "engine" && rules.has(name));
    return select(node, expression, mergeOptions<object>(Object.fromEntries(shared), options));
  };
  return {
    transform: (options = {}) => transform(mergeOptions(defaults, options)),
    compile: (options = {}) => compile(mergeOptions(defaults, options)),
    parseXml: (options = {}) => parseXml(mergeOptions(defaults, options)),
    select: selectUnderDefaults as typeof select,
  };
}

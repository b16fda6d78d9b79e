// `#compiler`: this folder compiles a stylesheet or an expression while the application runs. ../no-compiler.ts takes its
// place in Next's Edge runtime, and `/runtime` imports neither.

import { nodeParts } from "#node-parts";
import { nodeSelection } from "../../nodes/xml-node.js";
import { standardLibrary } from "../../runtime/library/standard-library.js";
import { canGenerateCode } from "../../xslt/codegen/link.js";
import { evaluateQuery } from "../../xslt/query.js";
import type { Compiler } from "../stages/executable.js";
import { adoptCompiled, compileAt, compileContent, compileTexts } from "./stylesheets.js";

export { select } from "./select.js";

nodeSelection.evaluate = (expression, start, options) =>
  evaluateQuery(expression, start, { ...options, library: standardLibrary });

export const compiler: Compiler | undefined = {
  canCompile: canGenerateCode,
  compileAt,
  compileContent,
  compileTexts,
  adopt: adoptCompiled,
  importTracing: () => import("./traced-pipeline.js"),
  prepareCms: nodeParts?.prepareCms,
  importValidator: nodeParts?.importValidator,
};

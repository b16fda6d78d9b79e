// XSLT 2.0 and 3.0 on saxon-js. A stylesheet is rewritten so that its reads and extension calls come to the application
// (rewrite/), then compiled and run in a child process (process/), whose questions the application answers (bridge/).
import { type Deadline, offTheClock } from "../base/deadline.js";
import type { Value } from "../runtime/xpath/values.js";
import { expandQName, instructionName } from "../stylesheet/elements.js";
import type { ModuleLoader } from "../stylesheet/module-graph.js";
import type { Tree } from "../xml/tree.js";
import { blame, parseCompilerReport, toError, withOwnErrors } from "./failures.js";
import { gatherModules } from "./modules.js";
import { Outputs } from "./output.js";
import { prepare } from "./rewrite/prepare.js";
import { sefKey } from "./sef-cache.js";
import { compileOnce } from "./shared-compile.js";
import type { SaxonStylesheet } from "./transform.js";

export { transformWithSaxon } from "./transform.js";

/** Only reading the modules counts against `deadline`. `staticParams` go by `name` or `{uri}name`. */
export function compileWithSaxon(
  main: Tree,
  loadModule: ModuleLoader,
  { deadline }: { readonly deadline: Deadline },
  staticParams: ReadonlyMap<string, Value> = new Map(),
): Promise<SaxonStylesheet> {
  return withOwnErrors("stylesheet", () => compile(main, loadModule, deadline, staticParams));
}

async function compile(
  main: Tree,
  loadModule: ModuleLoader,
  deadline: Deadline,
  staticParams: ReadonlyMap<string, Value>,
): Promise<SaxonStylesheet> {
  const modules = await gatherModules(main, loadModule);
  const { texts, ...prepared } = offTheClock(() => prepare(modules, staticParams));
  const key = offTheClock(() => sefKey(texts));
  const sef = await compileOnce(key, texts, deadline);
  if (typeof sef !== "string") {
    const failure = parseCompilerReport(sef.message);
    const { elementsByLine } = prepared;
    throw blame(toError(failure, "stylesheet"), elementsByLine[failure.line ?? 1] ?? elementsByLine[1]);
  }
  const parameters = modules.declarations.filter(({ tree, node }) => instructionName(tree, node) === "param");
  return {
    key,
    sef,
    modules: modules.trees,
    ...prepared,
    outputs: new Outputs(modules.declarations),
    parameters: new Map(
      parameters.map((element) => [
        expandQName(element.tree.attributeValue(element.node, "name") ?? "", element),
        element,
      ]),
    ),
  };
}

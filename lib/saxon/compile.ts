import type { Tree } from "../xml/tree.js";
import { runJob } from "./bridge/pool.js";
import type { SaxonFailure } from "./bridge/protocol.js";
import type { Waiting } from "./bridge/saxon-process.js";
import { blame, parseCompilerReport, toError } from "./failures.js";
import { expandQName, gatherModules, instructionName, type ModuleLoader } from "./modules.js";
import { Outputs } from "./output.js";
import { type Prepared, prepare } from "./rewrite/prepare.js";
import { readSef, sefKey, writeSef } from "./sef-cache.js";
import type { SaxonStylesheet } from "./transform.js";

export { transformWithSaxon } from "./transform.js";

async function compileToSef({ texts, elementsByLine }: Prepared, waiting: Waiting): Promise<string> {
  const outcome = await runJob({ kind: "compile", modules: texts }, () => ({ refused: true }), waiting);
  const value = outcome.kind === "done" ? (outcome.value as string | SaxonFailure) : outcome.failure;
  if (typeof value === "string") return value;
  const failure = parseCompilerReport(value.message);
  throw blame(toError(failure, "stylesheet"), elementsByLine[failure.line ?? 1] ?? elementsByLine[1]);
}

export async function compileWithSaxon(
  main: Tree,
  loadModule: ModuleLoader,
  waiting: Waiting,
): Promise<SaxonStylesheet & { modules: Tree[] }> {
  const modules = await gatherModules(main, loadModule);
  const prepared = prepare(modules);
  const key = sefKey(prepared.texts);
  let sef = readSef(key);
  if (sef === undefined) {
    sef = await compileToSef(prepared, waiting);
    writeSef(key, sef);
  }
  const parameters = modules.declarations.filter(({ tree, node }) => instructionName(tree, node) === "param");
  return {
    key,
    sef,
    modules: modules.trees,
    sites: prepared.sites,
    elementsByLine: prepared.elementsByLine,
    outputs: new Outputs(modules.declarations),
    parameters: new Map(
      parameters.map((element) => [
        expandQName(element.tree.attributeValue(element.node, "name") ?? "", element),
        element,
      ]),
    ),
  };
}

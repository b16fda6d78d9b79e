// A stylesheet that transform() runs is compiled once, not for each node and each call. A file that has not changed gives the
// same tree from the cache of documents, so the trees tell whether a compile still holds.
import { andThen, attempt, type MaybePromise } from "../../base/pending.js";
import type { Tree } from "../../xml/tree.js";
import type { Stylesheet3 } from "./model.js";

type LoadDocument = (href: string, baseUrl: string) => MaybePromise<Tree>;

/** A file that a compile asked for. It has no tree if it could not be had. */
interface Input {
  readonly href: string;
  readonly baseUrl: string;
  tree?: Tree;
}

const compiled = new WeakMap<Tree, { readonly stylesheet: Stylesheet3; readonly inputs: readonly Input[] }>();

/** Each call reads for itself, so that it gets no file that it may not read, and knows what it depends on. */
async function areCurrent(inputs: readonly Input[], loadDocument: LoadDocument): Promise<boolean> {
  for (const { href, baseUrl, tree } of inputs) {
    const now = await attempt<Tree | undefined>(
      () => loadDocument(href, baseUrl),
      () => undefined,
    );
    if (now !== tree) return false;
  }
  return true;
}

export async function compiledOnce(
  main: Tree,
  loadDocument: LoadDocument,
  compile: (loadDocument: LoadDocument) => Promise<Stylesheet3>,
): Promise<Stylesheet3> {
  const known = compiled.get(main);
  if (known !== undefined && (await areCurrent(known.inputs, loadDocument))) return known.stylesheet;
  const inputs: Input[] = [];
  const stylesheet = await compile((href, baseUrl) => {
    const input: Input = { href, baseUrl };
    inputs.push(input);
    return andThen(loadDocument(href, baseUrl), (tree) => {
      input.tree = tree;
      return tree;
    });
  });
  compiled.set(main, { stylesheet, inputs });
  return stylesheet;
}

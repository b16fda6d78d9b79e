import { firstOnPath, type NamedPath, nextOnPath } from "../../runtime/xpath/named-paths.js";
import { intern } from "../../xml/names.js";
import { ELEMENT } from "../../xml/tree.js";
import type { Expression } from "../syntax.js";
import { keyOf, shapeOfStep } from "./axes.js";
import type { CodeWriter } from "./code-writer.js";
import type { NodeStream } from "./context.js";
import { withoutRepeats } from "./streams.js";

/** Splits the last steps off a path, as far as each only names a child element. */
export function splitNamedSteps(expression: Expression): { origin: Expression; path: NamedPath } {
  const path: string[] = [];
  let origin = expression;
  while (origin.is === "step" && origin.axis === "child" && origin.predicates.length === 0) {
    const key = origin.test.kind === ELEMENT ? keyOf(origin.test) : undefined;
    if (key === undefined) break;
    path.push(intern(key));
    origin = origin.source;
  }
  return { origin, path: path.reverse() };
}

/** One loop for all the steps. */
export function namedPathStream(code: CodeWriter, from: NodeStream, path: NamedPath): NodeStream {
  const source = withoutRepeats(code, from);
  const { stored } = source;
  const keys = code.use(path);
  const named = stored?.as === "node" ? [stored.tree, stored.node, keys] : undefined;
  return {
    ...shapeOfStep(source, "child", {}),
    tree: source.tree,
    kind: ELEMENT,
    named,
    first: named && code.apply(firstOnPath, ...named),
    each: (visit) =>
      source.each(({ tree, node: parent }) => {
        const node = code.name("node");
        const [first, next] = [code.apply(firstOnPath, tree, parent, keys), code.apply(nextOnPath, tree, node, keys)];
        code.loop(`for (let ${node} = ${first}; ${node} >= 0; ${node} = ${next})`, () =>
          visit({ tree, node, kind: ELEMENT }),
        );
      }),
  };
}

import { ATTRIBUTE, COMMENT, ELEMENT, PROCESSING_INSTRUCTION, type Tree, type TreeNode } from "../xml/tree.js";

function testOf(tree: Tree, node: number): string {
  const kind = tree.kinds[node];
  if (kind === ELEMENT) return tree.name(node).qname;
  if (kind === PROCESSING_INSTRUCTION) return `processing-instruction(${tree.name(node).qname})`;
  return kind === COMMENT ? "comment()" : "text()";
}

/** Gives paths such as `/order[1]/line[2]/@id`. Siblings are counted once, however many of them are asked for. */
export function pathFinder(): (at: TreeNode) => string {
  const known = new Map<Tree, Map<number, number>>();
  const positionOf = (tree: Tree, node: number): number => {
    const positions = known.get(tree) ?? new Map<number, number>();
    known.set(tree, positions);
    if (!positions.has(node)) {
      const counts = new Map<string, number>();
      for (const sibling of tree.children(tree.parents[node])) {
        const key = tree.keys[tree.names[sibling]];
        const position = (counts.get(key) ?? 0) + 1;
        counts.set(key, position);
        positions.set(sibling, position);
      }
    }
    return positions.get(node) ?? 1;
  };
  return ({ tree, node }) => {
    let path = "";
    for (let step = node; step > 0; step = tree.parents[step]) {
      const isAttribute = tree.kinds[step] === ATTRIBUTE;
      path = `/${isAttribute ? `@${tree.name(step).qname}` : `${testOf(tree, step)}[${positionOf(tree, step)}]`}${path}`;
    }
    return path || "/";
  };
}

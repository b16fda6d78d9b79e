import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, ROOT, TEXT, type Tree, type TreeNode } from "../xml/tree.js";

function testOf(tree: Tree, node: number): string {
  const [kind, { qname }] = [tree.kinds[node], tree.name(node)];
  if (kind === ELEMENT) return qname;
  return kind === TEXT ? "text()" : kind === COMMENT ? "comment()" : `processing-instruction("${qname}")`;
}

function stepTo(tree: Tree, node: number): string {
  const parent = tree.parents[node];
  if (tree.kinds[node] === ATTRIBUTE) return `@${tree.name(node).qname}`;
  if (tree.kinds[node] === NAMESPACE) return `namespace::${tree.name(node).qname}`;
  const key = tree.keys[tree.names[node]];
  const alike = parent < 0 ? [] : tree.children(parent).filter((child) => tree.keys[tree.names[child]] === key);
  return testOf(tree, node) + (alike.length > 1 ? `[${alike.indexOf(node) + 1}]` : "");
}

/** Such as `/planets/planet[3]/@name`. */
export function pathOf({ tree, node }: TreeNode): string {
  const steps: string[] = [];
  for (let step = node; step >= 0 && tree.kinds[step] !== ROOT; step = tree.parents[step])
    steps.unshift(stepTo(tree, step));
  return `/${steps.join("/")}`;
}

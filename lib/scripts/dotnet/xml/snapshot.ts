// Copies between the changeable tree and ours.
import { XmlTransformError } from "../../../base/errors.js";
import { NamespaceScope, QName } from "../../../xml/names.js";
import { readText } from "../../../xml/read/read-text.js";
import { isWhiteSpace } from "../../../xml/strip-space.js";
import {
  ATTRIBUTE,
  COMMENT,
  COMMENT_NAME,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  TEXT,
  TEXT_NAME,
  Tree,
} from "../../../xml/tree.js";
import { raise } from "../runtime/exceptions.js";
import { currentRun } from "../runtime/script-run.js";
import { DomNode, declarationName, type NodeKind } from "./dom-node.js";

export interface Snapshot {
  readonly tree: Tree;
  /** By their index in the tree. */
  readonly nodes: DomNode[];
  readonly indexes: Map<DomNode, number>;
}

const SOURCE = { url: "", name: "(made by a script)", text: "" };
/** In the order of the tree's kind numbers. */
const KINDS: readonly NodeKind[] = [
  "Element",
  "Text",
  "Comment",
  "ProcessingInstruction",
  "Document",
  "Attribute",
  "Attribute",
];
const TAG_END = /(?:"[^"]*"|'[^']*'|[^>"'])*>/y;

/** Reads a document under the transform's limits. It loads no external entity. */
export function parseTree(content: string | Uint8Array): Tree {
  const { limits, deadline } = currentRun().environment;
  try {
    return readText({ content, url: "", name: SOURCE.name }, { limits, deadline, positions: true });
  } catch (error) {
    if (!(error instanceof XmlTransformError) || error.code !== "xml-syntax") throw error;
    return raise("Xml", `${error.reason} Line ${error.line}, position ${error.column}.`);
  }
}

/** Our tree forgets how things were written, but its source still shows that, if positions were kept. */
function startTagOf(tree: Tree, element: number): string {
  if (tree.offsets === undefined) return "/>";
  TAG_END.lastIndex = tree.offsets[element];
  return TAG_END.exec(tree.text)?.[0] ?? "/>";
}

export interface CopyOptions {
  readonly isLinq: boolean;
  readonly keepsSpace: boolean;
  readonly owner: DomNode | null;
  /** A navigator writes namespace declarations after the attributes, wherever they stood. */
  readonly declaresLast?: boolean;
}

export function domOf(tree: Tree, node: number, options: CopyOptions): DomNode {
  const make = (kind: NodeKind, name: QName, value: string): DomNode =>
    Object.assign(new DomNode(kind, options.isLinq, name, value), { owner: options.owner });
  const kind = KINDS[tree.kinds[node]];
  if (kind !== "Element" && kind !== "Document") {
    const [name, value] = [tree.name(node), tree.value(node)];
    if (kind !== "Text") return make(kind, tree.kinds[node] === NAMESPACE ? declarationName(name.local) : name, value);
    const isSection = tree.offsets !== undefined && tree.text.startsWith(`<![CDATA[${value}]]>`, tree.offsets[node]);
    return make(isSection ? "CDATA" : isWhiteSpace(value) ? "Whitespace" : kind, name, value);
  }
  const copy = make(kind, tree.name(node), "");
  const scope = kind === "Element" ? tree.scope(node) : undefined;
  const parent = tree.parents[node];
  const outer = kind === "Element" && tree.kinds[parent] === ELEMENT ? tree.scope(parent) : undefined;
  const tag = kind === "Element" ? startTagOf(tree, node) : "";
  const declared =
    scope === undefined || scope === outer ? [] : [...(outer === undefined ? scope.bindings() : scope.declared)];
  const attributes = [
    ...declared.map(([prefix, uri]) => make("Attribute", declarationName(prefix), uri)),
    ...tree.attributes(node).map((attribute) => domOf(tree, attribute, options)),
  ];
  const written = [...tag.matchAll(/([^\s=]+)\s*=\s*(?:"[^"]*"|'[^']*')/g)].map(([, name]) => name);
  const rank = ({ name, declaredPrefix }: DomNode): number =>
    options.declaresLast ? Number(declaredPrefix !== undefined) : written.indexOf(name.qname);
  attributes.sort((a, b) => rank(a) - rank(b));
  for (const attribute of attributes) copy.setAttribute(attribute);
  for (const index of tree.children(node)) {
    const child = domOf(tree, index, options);
    if (child.kind === "Whitespace" && !options.keepsSpace) continue;
    child.parent = copy;
    copy.children.push(child);
  }
  copy.hasEndTag = !tag.endsWith("/>");
  return copy;
}

function addElement(element: DomNode, parent: number, outer: number, snapshot: Snapshot): void {
  const { tree } = snapshot;
  const attributes = element.attributes.filter(({ declaredPrefix }) => declaredPrefix === undefined);
  const declared = new Map(
    element.attributes.flatMap(({ declaredPrefix, value }) =>
      declaredPrefix === undefined ? [] : [[declaredPrefix, value]],
    ),
  );
  const outerScope = tree.scopes[outer];
  const bind = (name: QName, isAttribute: boolean): QName => {
    if (isAttribute && name.uri === "") return name;
    const known =
      name.prefix === "" ? [...declared, ...outerScope.bindings()].filter(([, uri]) => uri === name.uri) : [];
    const found = known.find(([prefix]) => prefix !== "" || !isAttribute)?.[0];
    const prefix = found ?? (name.prefix || (isAttribute ? `p${declared.size + 1}` : ""));
    if ((declared.get(prefix) ?? outerScope.lookup(prefix)) !== name.uri) declared.set(prefix, name.uri);
    return new QName(name.local, name.uri, prefix);
  };
  const [name, ...attributeNames] = [element, ...attributes].map((named) => bind(named.name, named !== element));
  const scope = declared.size === 0 ? outer : tree.scopes.push(new NamespaceScope(outerScope, declared)) - 1;
  const index = tree.append(ELEMENT, tree.addName(ELEMENT, name), parent, tree.size + 1 + attributes.length, scope);
  remember(element, index, snapshot);
  for (const [position, attribute] of attributes.entries()) {
    const id = tree.addName(ATTRIBUTE, attributeNames[position]);
    remember(attribute, tree.append(ATTRIBUTE, id, index, tree.addValue(attribute.value), 0), snapshot);
  }
  addChildren(element.children, index, scope, snapshot);
}

function remember(node: DomNode, index: number, { nodes, indexes }: Snapshot): void {
  nodes[index] ??= node;
  indexes.set(node, index);
}

function addChildren(children: readonly DomNode[], parent: number, scope: number, snapshot: Snapshot): void {
  const { tree } = snapshot;
  for (const child of children) {
    const last = tree.size - 1;
    const leaf = (kind: number, name: number): void =>
      remember(child, tree.append(kind, name, parent, tree.addValue(child.value), 0), snapshot);
    if (child.kind === "Element") addElement(child, parent, scope, snapshot);
    else if (child.kind === "Comment") leaf(COMMENT, COMMENT_NAME);
    else if (child.kind === "ProcessingInstruction")
      leaf(PROCESSING_INSTRUCTION, tree.addName(PROCESSING_INSTRUCTION, child.name));
    else if (!child.isText || child.value === "") snapshot.indexes.set(child, parent);
    else if (tree.kinds[last] !== TEXT || tree.parents[last] !== parent) leaf(TEXT, TEXT_NAME);
    else {
      // Adjacent text is one node.
      tree.starts[last] = tree.addValue(tree.value(last) + child.value);
      remember(child, last, snapshot);
    }
  }
  tree.close(parent);
}

/** Of the whole tree that the node is in. */
export function snapshotOf({ top }: DomNode): Snapshot {
  if (top.snapshot === undefined) {
    const snapshot: Snapshot = { tree: new Tree(SOURCE), nodes: [top], indexes: new Map([[top, 0]]) };
    addChildren(top.isContainer && top.kind !== "Element" ? top.children : [top], 0, 0, snapshot);
    top.snapshot = snapshot;
  }
  return top.snapshot;
}

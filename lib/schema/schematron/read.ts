// This folder turns an ISO Schematron schema (ISO/IEC 19757-3) into XSLT. This file reads the schema and its includes,
// translate.ts gives its meaning, and stylesheet-text.ts remembers which element each line of the XSLT came from.
import { excerpt, placeError, XmlTransformError } from "../../base/errors.js";
import { limitError } from "../../base/limits.js";
import { locationOf } from "../../runtime/place.js";
import { locateReference } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import type { Input, Session } from "../../sources/session.js";
import { ELEMENT, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import { declaredBaseUrl } from "../../xml/xml-base.js";

const SCHEMATRON_NAMESPACE = "http://purl.oclc.org/dsdl/schematron";
const PRE_ISO_NAMESPACE = "http://www.ascc.net/xml/schematron";

/** An element of a schema, with its includes in place. */
export interface Part extends TreeNode {
  /** The local name of a Schematron element, and "" for any other. */
  readonly kind: string;
  readonly content: readonly (Part | string)[];
}

export function attributeOf({ tree, node }: TreeNode, name: string): string | undefined {
  return tree.attributeValue(node, name);
}

export function schemaError(reason: string, at: TreeNode): XmlTransformError {
  return new XmlTransformError("validation", `The schema itself is not valid. ${reason}`, locationOf(at));
}

export function required(at: TreeNode, name: string): string {
  const value = attributeOf(at, name);
  if (value === undefined) throw schemaError(`${at.tree.name(at.node).qname} needs the attribute ${name}.`, at);
  return value;
}

export function partsOf({ content }: Part, kind?: string): Part[] {
  return content.filter((part): part is Part => typeof part !== "string" && (kind ?? part.kind) === part.kind);
}

export function isSchematron(tree: Tree): boolean {
  const node = tree.documentElement();
  const { uri } = tree.name(node);
  if (uri === PRE_ISO_NAMESPACE)
    throw schemaError(`Found Schematron 1.5, but expected the namespace ${SCHEMATRON_NAMESPACE}.`, { tree, node });
  return uri === SCHEMATRON_NAMESPACE;
}

const STATEMENTS = ["let", "assert", "report", "extends", "title", "p"];
/** A misspelt rule or assertion would otherwise let every document pass. */
const ALLOWED_CHILDREN: ReadonlyMap<string, readonly string[]> = new Map([
  ["schema", ["title", "ns", "p", "let", "phase", "pattern", "diagnostics", "properties"]],
  ["phase", ["title", "p", "let", "active"]],
  ["pattern", ["title", "p", "let", "rule", "param"]],
  ["rule", STATEMENTS],
]);

function checkChildren(parent: Part): void {
  const allowed = ALLOWED_CHILDREN.get(parent.kind);
  const stray = allowed && partsOf(parent).find(({ kind }) => kind !== "" && !allowed.includes(kind));
  if (stray) throw schemaError(`Found ${stray.kind} in ${parent.kind}, but expected ${allowed.join(", ")}.`, stray);
}

function elementWithId(tree: Tree, id: string): number | undefined {
  for (let node = 1; node < tree.size; node++) if (tree.attributeValue(node, "id") === id) return node;
  return tree.ids?.get(id);
}

export async function readSchema(main: Tree, session: Session, inputs: Input[]): Promise<Part> {
  const trees = new Map([[main.source.url, main]]);
  const open = new Set<string>();
  let includedNodes = 0;

  const targetOf = async (reference: TreeNode): Promise<TreeNode> => {
    const [href, id] = required(reference, "href").split("#");
    const location = locateReference(href, declaredBaseUrl(reference.tree, reference.node), session.policy);
    const tree = trees.get(location.url) ?? (await readAndParse(location, "code", session, inputs));
    trees.set(location.url, tree);
    const node = id === undefined ? tree.documentElement() : elementWithId(tree, id);
    if (node === undefined) throw schemaError(`${location.name} has no element with the id ${excerpt(id)}.`, reference);
    includedNodes += tree.ends[node] - node;
    if (includedNodes > session.limits.maxEntityExpansion)
      throw limitError("The schema's includes are too large", "maxEntityExpansion", session.limits);
    return { tree, node };
  };

  const follow = async (reference: Part): Promise<Part["content"]> => {
    const target = await targetOf(reference).catch((error: unknown) => {
      throw error instanceof XmlTransformError ? placeError(error, locationOf(reference)) : error;
    });
    const key = `${target.node} ${target.tree.source.url}`;
    if (open.has(key)) throw schemaError(`${target.tree.source.name} includes itself.`, reference);
    open.add(key);
    const part = await read(target);
    open.delete(key);
    return reference.kind === "extends" || part.kind === "schema" ? part.content : resolved(part);
  };

  const resolved = async (part: Part): Promise<Part["content"]> =>
    part.kind === "include" || (part.kind === "extends" && attributeOf(part, "href") !== undefined)
      ? follow(part)
      : [part];

  const read = async ({ tree, node }: TreeNode): Promise<Part> => {
    session.deadline.check();
    const content: Part["content"][] = [];
    for (const child of tree.children(node)) {
      if (tree.kinds[child] === TEXT) content.push([tree.value(child)]);
      if (tree.kinds[child] === ELEMENT) content.push(await resolved(await read({ tree, node: child })));
    }
    const { uri, local } = tree.name(node);
    const part = { tree, node, kind: uri === SCHEMATRON_NAMESPACE ? local : "", content: content.flat() };
    checkChildren(part);
    return part;
  };

  const schema = await read({ tree: main, node: main.documentElement() });
  if (schema.kind !== "schema") throw schemaError(`Found ${schema.kind}, but expected schema.`, schema);
  return schema;
}

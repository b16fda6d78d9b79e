// Builds the tree of a document whose includes are resolved, with the fix-ups in section 4.5 of XInclude 1.0.
import { limitError } from "../../base/limits.js";
import { copyLeaf } from "../../output/copy.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { elementOrigins, originOf } from "../../xml/inclusions.js";
import { expandedName, QName, XML_NAMESPACE } from "../../xml/names.js";
import { ELEMENT, type Tree, type TreeNode } from "../../xml/tree.js";
import { declaredBaseUrl } from "../../xml/xml-base.js";
import type { Session } from "../session.js";

const XML_LANG = expandedName(XML_NAMESPACE, "lang");

function languageOf({ tree, node }: TreeNode): string {
  let language: string | undefined;
  for (let at = node; at > 0; at = tree.parents[at]) language ??= tree.attributeValue(at, XML_LANG);
  return language ?? "";
}

/** Relative where it can be, so that the server's folders stay out of a result. */
function referenceTo(url: string, base: string): string {
  const [to, from] = [url.split("/"), base.split("/").slice(0, -1)];
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && to[shared] === from[shared]) shared++;
  // The first three are the scheme, a gap and the host.
  if (shared < 3) return url;
  const rest = to.slice(shared).join("/");
  return ("../".repeat(from.length - shared) || (/^[^/]*:|^$/.test(rest) ? "./" : "")) + rest;
}

export class Assembly {
  private readonly builder: TreeBuilder;
  /** The elements that were copied, and those of them that are open. */
  private readonly copied: TreeNode[] = [];
  private readonly open: TreeNode[] = [];

  constructor(
    main: Tree,
    private readonly session: Session,
  ) {
    this.builder = new TreeBuilder({ ...main.source }, session.limits, main.size);
    this.open.push({ tree: main, node: 0 });
  }

  start(element: TreeNode): void {
    const { builder, open, session } = this;
    const { tree, node } = element;
    if (open.length > session.limits.maxDepth)
      throw limitError("With its includes, the document is nested too deeply", "maxDepth", session.limits);
    builder.startElement(tree.name(node), tree.scope(node));
    for (const attribute of tree.attributes(node)) copyLeaf(tree, attribute, builder);
    const parent = open[open.length - 1];
    if (parent.tree !== tree || parent.node !== tree.parents[node]) {
      const [base, outer] = [element, parent].map((at) => declaredBaseUrl(at.tree, at.node));
      if (base !== outer) builder.attribute(new QName("base", XML_NAMESPACE, "xml"), referenceTo(base, outer));
      const language = languageOf(element);
      if (language.toLowerCase() !== languageOf(parent).toLowerCase())
        builder.attribute(new QName("lang", XML_NAMESPACE, "xml"), language);
    }
    open.push(element);
    if (this.copied.push(element) % 1024 === 0) session.deadline.check();
  }

  end(): void {
    this.builder.endElement();
    this.open.pop();
  }

  leaf({ tree, node }: TreeNode): void {
    copyLeaf(tree, node, this.builder);
  }

  text(text: string): void {
    this.builder.text(text);
  }

  finish(): Tree {
    const result = this.builder.finish();
    const copies = new Map<Tree, Map<number, number>>();
    for (let node = 1, count = 0; node < result.size; node++) {
      if (result.kinds[node] !== ELEMENT) continue;
      const from = this.copied[count++];
      const known = copies.get(from.tree) ?? new Map<number, number>();
      copies.set(from.tree, known);
      if (!known.has(from.node)) known.set(from.node, node);
      if (from.tree.baseUrl(from.node) === result.baseUrl(node)) continue;
      result.entityUrls ??= new Map();
      result.entityUrls.set(node, declaredBaseUrl(from.tree, from.node));
    }
    for (const [tree, known] of [[this.open[0].tree, new Map()] as const, ...copies]) {
      for (const [id, node] of tree.ids ?? []) if (known.has(node)) result.addId(id, known.get(node));
      if (tree.unparsedEntities)
        result.unparsedEntities = new Map([...tree.unparsedEntities, ...(result.unparsedEntities ?? [])]);
    }
    elementOrigins.set(result.source, this.copied.map(originOf));
    return result;
  }
}

import { markupOf } from "../../output/markup.js";
import { tokensOf } from "../../xml/characters.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { COMMENT, ELEMENT, NO_NODE, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import type { Module } from "../outline/module.js";
import { element, type Markup } from "../pages/markup.js";

type Content = (Markup | string)[];

export interface Description {
  /** `short`, `detail` and `credit` elements. */
  readonly parts: readonly Markup[];
  readonly parameters: ReadonlyMap<string, { type: string | undefined; content: Content }>;
  readonly type?: string;
}

const XSLTDOC = "http://www.pnp-software.com/XSLTdoc";
const KEPT_HTML = tokensOf("p br b i em strong code tt pre ul ol li dl dt dd table tr th td sub sup blockquote h4 h5");
const CREDITS: Readonly<Record<string, string>> = {
  author: "Author",
  copyright: "Copyright",
  cvsId: "Version",
  svnId: "Version",
};
const NOTHING: Description = { parts: [], parameters: new Map() };

function docName(tree: Tree, node: number): string {
  return node !== NO_NODE && tree.kinds[node] === ELEMENT && tree.name(node).uri === XSLTDOC
    ? tree.name(node).local
    : "";
}

function unindented(text: string): string {
  const lines = text.replace(/^\s*\n|\s+$/g, "").split("\n");
  const indent = Math.min(...lines.filter((line) => line.trim() !== "").map((line) => line.search(/\S/)));
  return lines.map((line) => line.slice(indent)).join("\n");
}

/** Keeps plain formatting and web links. Any other element gives just its content. */
function contentOf(tree: Tree, nodes: readonly number[]): Content {
  return nodes.flatMap((node): Content => {
    if (tree.kinds[node] !== ELEMENT) return tree.kinds[node] === TEXT ? [tree.value(node)] : [];
    const children = tree.children(node);
    if (docName(tree, node) === "xml") {
      const code = children.map((child) => (tree.kinds[child] === TEXT ? tree.value(child) : markupOf(tree, child)));
      const inherited = [...tree.scope(node).bindings()].map(
        ([prefix, uri]) => ` xmlns${prefix && `:${prefix}`}="${uri}"`,
      );
      return [
        element("pre", {}, [
          unindented(inherited.reduce((text, declaration) => text.replaceAll(declaration, ""), code.join(""))),
        ]),
      ];
    }
    const { local } = tree.name(node);
    const href = tree.attributeValue(node, "href") ?? "";
    if (local === "a" && /^(?:https?|mailto):/i.test(href)) return [element("a", { href }, contentOf(tree, children))];
    return KEPT_HTML.includes(local) ? [element(local, {}, contentOf(tree, children))] : contentOf(tree, children);
  });
}

/** The first sentence is the short description. */
function splitShort(content: Content): [short: Content, detail: Content] {
  for (const [index, item] of content.entries()) {
    const end = typeof item === "string" ? item.search(/(?<=\.)\s|(?<=\S)[ \t]*\n\s*\n/) : -1;
    if (typeof item !== "string" || end === -1) continue;
    return [
      [...content.slice(0, index), item.slice(0, end)],
      [item.slice(end), ...content.slice(index + 1)],
    ];
  }
  return [content, []];
}

function part(name: string, content: Content): Markup[] {
  return content.every((item) => typeof item === "string" && isWhiteSpace(item)) ? [] : [element(name, {}, content)];
}

function fromDoc(tree: Tree, doc: number): Description {
  const children = tree.children(doc);
  const named = (...names: string[]): number[] => children.filter((child) => names.includes(docName(tree, child)));
  const inside = (node: number): Content => contentOf(tree, tree.children(node));
  const loose = contentOf(tree, named("", "xml"));
  const [short, rest] = named("short").length > 0 ? [named("short").flatMap(inside), loose] : splitShort(loose);
  const credits = named(...Object.keys(CREDITS)).map((node) =>
    element("credit", { name: CREDITS[docName(tree, node)] }, inside(node)),
  );
  const parameters = named("param").map(
    (node) =>
      [
        tree.attributeValue(node, "name") ?? "",
        { type: tree.attributeValue(node, "type"), content: inside(node) },
      ] as const,
  );
  return {
    parts: [...part("short", short), ...part("detail", [...rest, ...named("detail").flatMap(inside)]), ...credits],
    parameters: new Map(parameters),
    type: tree.attributeValue(doc, "type"),
  };
}

function fromComment(tree: Tree, comment: number): Description {
  // Rows of = or * only decorate.
  const text = tree.value(comment).replace(/[=*#~_]{4,}/g, "");
  const [short, detail] = splitShort([text.trim()]);
  const paragraphs = detail
    .join("")
    .split(/\n\s*\n/)
    .flatMap((paragraph) => part("p", [paragraph]));
  return { ...NOTHING, parts: [...part("short", short), ...part("detail", paragraphs)] };
}

function isBlank(tree: Tree, node: number): boolean {
  return node !== NO_NODE && tree.kinds[node] === TEXT && isWhiteSpace(tree.value(node));
}

function isModuleDoc(tree: Tree, node: number): boolean {
  return docName(tree, node) === "doc" && tree.attributeValue(node, "type") === "stylesheet";
}

/** From the `xd:doc` or comment just before an element. */
export function describe({ tree, node }: TreeNode): Description {
  let before = tree.previousSibling(node);
  if (isBlank(tree, before)) before = tree.previousSibling(before);
  if (before === NO_NODE || isModuleDoc(tree, before)) return NOTHING;
  if (docName(tree, before) === "doc") return fromDoc(tree, before);
  // Code that was commented out describes nothing.
  return tree.kinds[before] === COMMENT && !/^\s*</.test(tree.value(before)) ? fromComment(tree, before) : NOTHING;
}

export function describeModule({ tree, root }: Module): Description {
  const children = tree.children(root.node);
  const doc = children.find((child) => isModuleDoc(tree, child));
  if (doc !== undefined) return fromDoc(tree, doc);
  const outside = describe(root);
  if (outside !== NOTHING) return outside;
  // An opening comment is the module's if a blank line sets it apart from what follows.
  const first = children.findIndex((child) => !isBlank(tree, child));
  const gap = children[first + 1] ?? NO_NODE;
  const standsApart = isBlank(tree, gap) && /\n\s*\n/.test(tree.value(gap));
  return tree.kinds[children[first]] === COMMENT && standsApart ? fromComment(tree, children[first]) : NOTHING;
}

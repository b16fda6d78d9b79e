import { type ErrorLocation, errorAt, excerpt, locationAt } from "../base/errors.js";
import { lineAndColumn, offsetOf, type SourceFile } from "../base/source-file.js";
import type { ScriptHeading } from "../extensions/script-functions.js";
import { MSXSL_NAMESPACE } from "../runtime/namespaces.js";
import { ELEMENT, NO_NODE, TEXT, type Tree } from "../xml/tree.js";

export interface ScriptBlock extends ScriptHeading {
  readonly code: string;
  /** What its `assembly` and `using` children name. */
  readonly modules: readonly string[];
  /** All the namespaces that its `using` children name, .NET's too. */
  readonly usings: readonly string[];
  readonly baseUrl: string;
  readonly source: SourceFile;
  /** The text nodes that `code` is made of, with their offsets in the source. */
  readonly pieces: readonly { readonly text: string; readonly offset: number }[];
}

const SCRIPT_NAMESPACES: readonly string[] = [MSXSL_NAMESPACE, "http://www.xmlprime.com/"];
/** Blocks written for .NET name its libraries, which mean nothing here. */
const DOT_NET_LIBRARY = /^(?:System|Microsoft|mscorlib)(?:$|[.,])/;

const blocksByModule = new WeakMap<Tree, ScriptBlock[]>();

function isVendorElement(tree: Tree, node: number, ...localNames: string[]): boolean {
  const { uri, local } = tree.name(node);
  return tree.kinds[node] === ELEMENT && SCRIPT_NAMESPACES.includes(uri) && localNames.includes(local);
}

function readBlock(tree: Tree, element: number): ScriptBlock {
  const offset = tree.offsets?.[element] ?? 0;
  const prefix = tree.attributeValue(element, "implements-prefix")?.trim();
  const uri = prefix ? tree.scope(element).lookup(prefix) : undefined;
  if (uri === undefined) {
    const reason = prefix
      ? `The implements-prefix ${excerpt(prefix)} is not declared. Add xmlns:${prefix}="urn:…" to the stylesheet.`
      : `<${tree.name(element).qname}> needs an implements-prefix attribute, which names the prefix of its functions.`;
    throw errorAt("stylesheet", reason, tree.source, offset);
  }
  const children = tree.children(element);
  const texts = children.filter((child) => tree.kinds[child] === TEXT);
  const modules = children
    .filter((child) => isVendorElement(tree, child, "assembly", "using"))
    .map((child) => ["href", "name", "namespace"].map((name) => tree.attributeValue(child, name)).find(Boolean) ?? "")
    .filter((name) => name !== "" && !DOT_NET_LIBRARY.test(name));
  return {
    uri,
    language: tree.attributeValue(element, "language")?.trim() || "JScript",
    code: texts.map((text) => tree.value(text)).join(""),
    modules,
    usings: children
      .filter((child) => isVendorElement(tree, child, "using"))
      .map((child) => tree.attributeValue(child, "namespace")?.trim() ?? ""),
    source: tree.source,
    pieces: texts.map((text) => ({ text: tree.value(text), offset: tree.offsets?.[text] ?? offset })),
    baseUrl: tree.baseUrl(element),
    file: tree.source.name,
    line: lineAndColumn(tree.source, tree.offsets?.[texts[0]] ?? offset).line,
  };
}

function blocksOf(tree: Tree): ScriptBlock[] {
  let blocks = blocksByModule.get(tree);
  if (blocks === undefined) {
    const root = tree.documentElement();
    const topLevel = root === NO_NODE ? [] : tree.children(root);
    blocks = topLevel.filter((node) => isVendorElement(tree, node, "script")).map((node) => readBlock(tree, node));
    blocksByModule.set(tree, blocks);
  }
  return blocks;
}

/** The `msxsl:script` and `xp:script` blocks of a stylesheet's modules. Nothing in them is compiled or run. */
export function findScriptBlocks(modules: readonly Tree[]): ScriptBlock[] {
  return [...new Set(modules)].flatMap(blocksOf);
}

/** Where an offset in a block's code is in the stylesheet. */
export function locateInBlock({ pieces, source }: ScriptBlock, offset: number): ErrorLocation {
  let [index, rest] = [0, offset];
  while (index < pieces.length - 1 && rest >= pieces[index].text.length) rest -= pieces[index++].text.length;
  const { text, offset: start } = pieces[index] ?? { text: "", offset: 0 };
  const lines = text.slice(0, rest).split("\n");
  const lineStart = lines.length === 1 ? start : offsetOf(source, lineAndColumn(source, start).line + lines.length - 1);
  // References and CDATA marks make the source longer than the code, so the word may stand further to the right.
  const least = lineStart + lines[lines.length - 1].length;
  const word = /^\w*/.exec(text.slice(rest))?.[0] ?? "";
  return locationAt(source, least + Math.max(0, source.text.slice(least).split("\n", 1)[0].indexOf(word)));
}

// Associating Style Sheets with XML documents 1.0.
import { ELEMENT, PROCESSING_INSTRUCTION, type Tree } from "./tree.js";

const PSEUDO_ATTRIBUTE = /([\w-]{1,32})\s*=\s*(?:"([^"]*)"|'([^']*)')/g;
const XSLT_TYPE = /^(?:text\/xsl|text\/xml|application\/xml|application\/xslt\+xml)\s*(?:;|$)/i;
const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function expandReferences(value: string): string {
  return value.replace(/&(?:(amp|lt|gt|quot|apos)|#(x[\da-fA-F]{1,5}|\d{1,6}));/g, (_, name?: string, code?: string) =>
    name === undefined ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}

/** The href of the first `<?xml-stylesheet?>` that names an XSLT stylesheet and is no alternate. */
export function stylesheetHref(tree: Tree): string | undefined {
  for (const node of tree.children(0)) {
    if (tree.kinds[node] === ELEMENT) break;
    if (tree.kinds[node] !== PROCESSING_INSTRUCTION || tree.name(node).local !== "xml-stylesheet") continue;
    const found = [...tree.value(node).matchAll(PSEUDO_ATTRIBUTE)];
    const { href, type, alternate } = Object.fromEntries(
      found.map(([, name, double, single]) => [name, expandReferences(double ?? single)]),
    );
    const isXslt = type === undefined ? /\.xslt?$/i.test(href ?? "") : XSLT_TYPE.test(type);
    if (href && isXslt && alternate !== "yes") return href;
  }
  return undefined;
}

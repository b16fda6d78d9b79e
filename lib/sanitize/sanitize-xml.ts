import { Serializer } from "../output/serializer.js";
import type { Budget } from "../xml/budget.js";
import { readXmlInSteps } from "../xml/read/read-xml.js";
import { ELEMENT, TEXT, type Tree } from "../xml/tree.js";
import type { Policy } from "./policy.js";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const BROWSER_NAMESPACES: readonly string[] = [
  "http://www.w3.org/1999/xhtml",
  SVG_NAMESPACE,
  "http://www.w3.org/1998/Math/MathML",
];
const DECLARATION = /^<\?xml\s[^<>]*\?>/;
const DOCTYPE = /<!DOCTYPE [^<>[]*>/;
const NODES_PER_CHUNK = 4096;

/**
 * The attributes that an element keeps, or nothing if it goes. Vocabularies that a browser runs are held to the
 * policy. Others, such as a feed's, lose only what would be active if the result were read as HTML.
 */
function keptAttributes(tree: Tree, element: number, policy: Policy): number[] | undefined {
  const { uri, local } = tree.name(element);
  const isForBrowser = BROWSER_NAMESPACES.includes(uri);
  if (isForBrowser ? !policy.keepsElement(local) : policy.dropsContent(local)) return undefined;
  return tree.attributes(element).filter((attribute) => {
    const name = tree.name(attribute);
    const spelling = name.uri === XLINK_NAMESPACE ? `xlink:${name.local}` : name.qname;
    const value = tree.value(attribute);
    return isForBrowser
      ? policy.keepsAttribute(local, spelling, value, uri === SVG_NAMESPACE)
      : policy.isInert(spelling, value);
  });
}

/** Sanitizes an XML result, which may be a fragment, and leaves it XML. It yields after each chunk of nodes. */
export function* sanitizeXml(xml: string, policy: Policy, { limits, deadline }: Budget): Generator<void, string> {
  const declaration = DECLARATION.exec(xml)?.[0] ?? "";
  const doctype = DOCTYPE.exec(xml)?.[0] ?? "";
  const content = `<result>${xml.slice(declaration.length).replace(doctype, "")}</result>`;
  const tree = yield* readXmlInSteps({ content, url: "", name: "the result to be sanitized" }, { limits, deadline });
  const serializer = new Serializer({ method: "xml", omitXmlDeclaration: true }, limits);
  const wrapper = tree.documentElement();
  let open = wrapper;
  for (let node = tree.childrenStart(wrapper), count = 1; node < tree.ends[wrapper]; count++) {
    if (tree.kinds[node] === TEXT) serializer.text(tree.value(node));
    const attributes = tree.kinds[node] === ELEMENT ? keptAttributes(tree, node, policy) : undefined;
    if (attributes === undefined) node = tree.ends[node];
    else {
      serializer.startElement(tree.name(node), tree.scope(node));
      for (const attribute of attributes) serializer.attribute(tree.name(attribute), tree.value(attribute));
      open = node;
      node = tree.childrenStart(node);
    }
    for (; open !== wrapper && tree.ends[open] === node; open = tree.parents[open]) serializer.endElement();
    if (count % NODES_PER_CHUNK === 0) yield;
  }
  return declaration + doctype + serializer.finish().text;
}

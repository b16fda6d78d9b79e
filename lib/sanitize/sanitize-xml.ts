import type { Element } from "hast";
import { type Schema, sanitize } from "hast-util-sanitize";
import type { Deadline } from "../base/deadline.js";
import type { Limits } from "../base/limits.js";
import { Serializer } from "../output/serializer.js";
import { readXml } from "../xml/read/read-xml.js";
import { ELEMENT, TEXT, type Tree } from "../xml/tree.js";
import { ACTIVE_ATTRIBUTE, propertyName, STRIPPED } from "./sanitize-schema.js";

const SVG_NAMESPACE = "http://www.w3.org/2000/svg";
const XLINK_NAMESPACE = "http://www.w3.org/1999/xlink";
const BROWSER_NAMESPACES: readonly string[] = [
  "http://www.w3.org/1999/xhtml",
  SVG_NAMESPACE,
  "http://www.w3.org/1998/Math/MathML",
];
const DECLARATION = /^<\?xml\s[^<>]*\?>/;
const DOCTYPE = /<!DOCTYPE [^<>[]*>/;
const STRIPPED_NAMES: ReadonlySet<string> = new Set(STRIPPED.map((name) => name.toLowerCase()));

/**
 * The attributes that an element keeps, or nothing if it goes. Vocabularies that a browser runs are held to the
 * schema. Others, such as a feed's, lose only what would be active if the result were read as HTML.
 */
function keptAttributes(tree: Tree, element: number, schema: Schema): number[] | undefined {
  const { uri, local } = tree.name(element);
  const isForBrowser = BROWSER_NAMESPACES.includes(uri);
  if (!isForBrowser && STRIPPED_NAMES.has(local.toLowerCase())) return undefined;
  if (isForBrowser && !schema.tagNames?.includes(local)) return undefined;
  return tree.attributes(element).filter((attribute) => {
    const name = tree.name(attribute);
    const property = propertyName(
      name.uri === XLINK_NAMESPACE ? `xlink:${name.local}` : name.qname,
      uri === SVG_NAMESPACE,
    );
    if (!isForBrowser && ACTIVE_ATTRIBUTE.test(name.qname)) return false;
    const probe: Element = {
      type: "element",
      tagName: local,
      properties: { [property]: tree.value(attribute) },
      children: [],
    };
    const rules = isForBrowser ? schema : { ...schema, tagNames: [local], attributes: { "*": [property] } };
    return Object.hasOwn((sanitize(probe, rules) as Element).properties, property);
  });
}

/** Sanitizes an XML result, which may be a fragment, and leaves it XML. */
export function sanitizeXml(xml: string, schema: Schema, limits: Limits, deadline: Deadline): string {
  const declaration = DECLARATION.exec(xml)?.[0] ?? "";
  const doctype = DOCTYPE.exec(xml)?.[0] ?? "";
  const content = `<result>${xml.slice(declaration.length).replace(doctype, "")}</result>`;
  const tree = readXml({ content, url: "", name: "the result to be sanitized" }, { limits, deadline });
  const serializer = new Serializer({ method: "xml", omitXmlDeclaration: true }, limits);
  const copyChildren = (parent: number): void => {
    for (const child of tree.children(parent)) {
      if (tree.kinds[child] === TEXT) serializer.text(tree.value(child));
      const attributes = tree.kinds[child] === ELEMENT ? keptAttributes(tree, child, schema) : undefined;
      if (attributes === undefined) continue;
      serializer.startElement(tree.name(child), tree.scope(child));
      for (const attribute of attributes) serializer.attribute(tree.name(attribute), tree.value(attribute));
      copyChildren(child);
      serializer.endElement();
    }
  };
  copyChildren(tree.documentElement());
  return declaration + doctype + serializer.finish().text;
}

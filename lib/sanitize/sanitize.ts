import type { Element, Nodes, Root } from "hast";
import { fromParse5 } from "hast-util-from-parse5";
import { type Schema, sanitize } from "hast-util-sanitize";
import { toHtml } from "hast-util-to-html";
import { parse, parseFragment } from "parse5";
import { limitError } from "../base/limits.js";
import { OutputEncoding } from "../output/output-encoding.js";
import type { Serialized } from "../output/settings.js";
import type { Environment } from "../xpath/library.js";
import { ACTIVE_ATTRIBUTE, createSchema } from "./sanitize-schema.js";
import { sanitizeXml } from "./sanitize-xml.js";
import type { SanitizeOptions } from "./types.js";

type Budget = Pick<Environment, "limits" | "deadline">;

const WHOLE_PAGE = /^(?:\s|<!--(?:(?!-->).)*-->|<\?[^>]*>)*<(?:!doctype|html|head|body)[\s>]/is;
const MIXED_CASE_ATTRIBUTE = /\s([a-z]+[A-Z][A-Za-z\d]*)="/g;
const USUAL_ELEMENTS: ReadonlySet<string> = new Set(createSchema({}).tagNames);

function* elementsIn(root: Nodes): Generator<Element> {
  const waiting: Nodes[] = [root];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    if (node.type === "element") yield node;
    if ("children" in node) for (const child of node.children) waiting.push(child);
  }
}

/** The application's own elements have attributes that no list could know, so they keep all that are not handlers. */
function withOwnAttributes(schema: Schema, root: Root, ownNames: ReadonlyMap<string, string>): Schema {
  const found = new Map<string, Set<string>>();
  for (const { tagName, properties } of elementsIn(root)) {
    if (!ownNames.has(tagName)) continue;
    const names = found.get(tagName) ?? new Set();
    for (const name of Object.keys(properties)) if (!ACTIVE_ATTRIBUTE.test(name)) names.add(name);
    found.set(tagName, names);
  }
  const own = Object.fromEntries([...found].map(([tagName, names]) => [tagName, [...names]]));
  return { ...schema, attributes: { ...own, ...schema.attributes } };
}

function finish(root: Nodes, html: string, ownNames: ReadonlyMap<string, string>): void {
  const spellings = ownNames.size === 0 ? [] : [...html.matchAll(MIXED_CASE_ATTRIBUTE)];
  const attributeNames = new Map(spellings.map(([, name]) => [name.toLowerCase(), name]));
  for (const element of elementsIn(root)) {
    if (String(element.properties.httpEquiv) === "") delete element.properties.httpEquiv;
    // A style sheet is written unescaped, and would be read as markup if it ended up inside SVG or MathML.
    if (element.tagName === "style") {
      element.children = element.children.flatMap((child) =>
        child.type === "text"
          ? [{ ...child, value: child.value.replace(/<!--|-->/g, "").replaceAll("<", "\\3c ") }]
          : [],
      );
    }
    // The parser lowers the case of names, and components need theirs.
    const ownName = ownNames.get(element.tagName);
    if (ownName === undefined) continue;
    element.tagName = ownName;
    element.properties = Object.fromEntries(
      Object.entries(element.properties).map(([name, value]) => [attributeNames.get(name) ?? name, value]),
    );
  }
}

function sanitizeHtml(html: string, schema: Schema, ownNames: ReadonlyMap<string, string>): string {
  const root = fromParse5(WHOLE_PAGE.test(html.slice(0, 4096)) ? parse(html) : parseFragment(html)) as Root;
  const clean = sanitize(root, ownNames.size === 0 ? schema : withOwnAttributes(schema, root, ownNames));
  finish(clean, html, ownNames);
  return toHtml(clean, { characterReferences: { useNamedReferences: true } });
}

/** Gives a function that takes scripts, handlers and `javascript:` URLs out of a result. */
export function createSanitizer(
  given: true | SanitizeOptions,
  { limits, deadline }: Budget,
): (result: Serialized) => Serialized {
  const options = given === true ? {} : given;
  const schema = createSchema(options);
  const ownElements = (options.elements ?? []).filter(
    (name) => !USUAL_ELEMENTS.has(name) && !USUAL_ELEMENTS.has(name.toLowerCase()),
  );
  const ownNames = new Map(ownElements.map((name) => [name.toLowerCase(), name]));
  return (result) => {
    const isHtml = result.method === "html" || /^\s*text\/html/i.test(result.mediaType);
    if (!isHtml && result.method === "text" && !/xml/i.test(result.mediaType)) return result;
    const encoding = new OutputEncoding(result.encoding);
    let text: string;
    try {
      text = encoding.withReferences(
        isHtml ? sanitizeHtml(result.text, schema, ownNames) : sanitizeXml(result.text, schema, limits, deadline),
        limits,
      );
    } catch (error) {
      throw error instanceof RangeError
        ? limitError("The result nests too deeply to be sanitized", "maxDepth", limits)
        : error;
    }
    deadline.check();
    return { ...result, text, bytes: () => encoding.encode(text) };
  };
}

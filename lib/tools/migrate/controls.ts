import { decodeReferences } from "../../sanitize/decode-references.js";

/** An `<asp:Xml>` control, with what the page's code sets on it. */
export interface Control {
  readonly line: number;
  /** By lower-case name, since ASP.NET ignores case. */
  readonly properties: ReadonlyMap<string, string>;
  /** The XML between its tags. */
  readonly content: string;
  readonly parameters: readonly string[];
  /** The properties whose values are computed, each with its code. */
  readonly computed: ReadonlyMap<string, string>;
}

const BINDING = String.raw`<%(?:(?!%>)[\s\S])*%>`;
const VALUE = String.raw`"(?:${BINDING}|(?!<%)[^"])*"|'(?:${BINDING}|(?!<%)[^'])*'|${BINDING}|(?:[^\s>/]|/(?!>))+`;
const ATTRIBUTE = new RegExp(String.raw`\s*([\w:.-]+)(?:\s*=\s*(${VALUE}))?`, "y");
const SET_IN_CODE = [
  "DocumentSource",
  "DocumentContent",
  "Document",
  "XPathNavigator",
  "TransformSource",
  "Transform",
  "TransformArgumentList",
  "Visible",
];

function blanked(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

function readStartTag(page: string, from: number): { attributes: Map<string, string>; end: number } {
  const attributes = new Map<string, string>();
  let end = from;
  ATTRIBUTE.lastIndex = from;
  for (let match = ATTRIBUTE.exec(page); match !== null; match = ATTRIBUTE.exec(page)) {
    attributes.set(match[1].toLowerCase(), (match[2] ?? "").replace(/^(["'])(.*)\1$/s, "$2"));
    end = ATTRIBUTE.lastIndex;
  }
  return { attributes, end };
}

/** The text of a C# or VB string, also where it is given to `MapPath`. */
function literalOf(code: string): string | undefined {
  const [, verbatim, text] = /^(?:(?:\w+\.)*MapPath\(\s*)?(@?)"([^"]*)"\s*\)?$/.exec(code) ?? [];
  return verbatim === "" ? text.replaceAll("\\\\", "\\") : text;
}

function controlOf(line: number, attributes: ReadonlyMap<string, string>, content: string, code: string): Control {
  const properties = new Map<string, string>();
  const computed = new Map<string, string>();
  const id = attributes.get("id") ?? "";
  for (const name of SET_IN_CODE) {
    const key = name.toLowerCase();
    const written = attributes.get(key);
    const assignments = /^\w+$/.test(id)
      ? [...code.matchAll(new RegExp(`\\b${id}\\.${name}\\s*=(?!=)\\s*([^\\r\\n]*)`, "gi"))]
      : [];
    const values = assignments.map(([, value]) => value.replace(/;\s*(?:\}|\/\/|$).*/, "").trim());
    const literal = values.length === 1 && !written && name.endsWith("Source") ? literalOf(values[0]) : undefined;
    if (written?.includes("<%")) values.unshift(written);
    else if (written) properties.set(key, decodeReferences(written));
    if (literal !== undefined) properties.set(key, literal);
    else if (values.length > 0) computed.set(name, values.join(" or "));
  }
  const added = computed.has("TransformArgumentList") ? [...code.matchAll(/\.AddParam\(\s*"([^"]+)"/gi)] : [];
  return { line, properties, content, computed, parameters: [...new Set(added.map(([, name]) => name))] };
}

/** `codeBehind` is the text of the page's .cs or .vb file. HTML comments hide no control from ASP.NET, nor from this. */
export function findControls(text: string, codeBehind: string): Control[] {
  const page = text.replace(/<%--[\s\S]*?--%>/g, blanked);
  const code = `${page}\n${codeBehind}`.replace(/^[ \t]*(?:\/\/|').*/gm, "");
  return [...page.matchAll(/<asp:xml(?=[\s/>])/gi)].map(({ 0: tag, index }) => {
    const { attributes, end } = readStartTag(page, index + tag.length);
    const content = /^\s*>([\s\S]*?)<\/asp:xml\s*>/i.exec(page.slice(end))?.[1].trim() ?? "";
    return controlOf(page.slice(0, index).split("\n").length, attributes, content, code);
  });
}

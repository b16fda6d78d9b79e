import { XmlTransformError } from "../errors.js";

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};
const NOT_IN_XML = "\\0-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF";
const LONGEST_SINGLE_PASS = 1 << 20;

function reference(character: string): string {
  const known = REFERENCES[character];
  if (known !== undefined) return known;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  throw new XmlTransformError(
    "runtime",
    `The result holds the character U+${code}, which XML cannot represent. Remove it from the value that brought it in.`,
  );
}

function escaper(source: string): (text: string) => string {
  const any = new RegExp(source);
  const every = new RegExp(source, "g");
  return (text: string): string => {
    if (!any.test(text)) return text;
    if (text.length <= LONGEST_SINGLE_PASS) return text.replace(every, reference);
    // V8 gathers all matches of one `replace` first, and aborts the process when there are too many.
    let escaped = "";
    let done = 0;
    const pieces: string[] = [];
    for (const { 0: character, index } of text.matchAll(every)) {
      pieces.push(text.slice(done, index), reference(character));
      done = index + 1;
      if (pieces.length > LONGEST_SINGLE_PASS) escaped += pieces.splice(0).join("");
    }
    return escaped + pieces.join("") + text.slice(done);
  };
}

export const escapeXmlText: (text: string) => string = escaper(`[&<>\\r${NOT_IN_XML}]`);
export const escapeXmlAttribute: (text: string) => string = escaper(`[&<>"\\t\\n\\r${NOT_IN_XML}]`);
export const escapeHtmlText: (text: string) => string = escaper("[&<>]");

/**
 * The html method leaves `<` and `&{` alone in attributes. The exceptions are the sequences that could end an
 * enclosing `noscript`, `textarea` or `script`, inside which a browser does not see the quotes.
 */
export const escapeHtmlAttribute: (text: string) => string = escaper('"|&(?!\\{)|<(?=[/!]|[sS][cC][rR][iI][pP][tT])');

export function escapeUri(text: string): string {
  if (!/[\u0080-\uFFFF]/.test(text)) return text;
  return text.replace(/[\u0080-\uFFFF]+/g, (run) =>
    Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

/** The standard's repair for text that would end a comment. */
export function commentText(text: string): string {
  return text.replace(/-(?=-|$)/g, "- ");
}

export function instructionData(data: string): string {
  return data.replaceAll("?>", "? >").replace(/^[ \t\r\n]+/, "");
}

/** Whatever CDATA cannot hold goes between two sections, as a character reference. */
export function cdataSections(text: string, canEncode: (character: string) => boolean): string {
  const inner = text
    .replaceAll("]]>", "]]]]><![CDATA[>")
    .replace(/[^\t\n -~]/gu, (character) =>
      character >= " " && canEncode(character)
        ? character
        : `]]>${character < " " ? reference(character) : `&#${character.codePointAt(0)};`}<![CDATA[`,
    );
  return `<![CDATA[${inner}]]>`.replaceAll("<![CDATA[]]>", "");
}

import { excerpt, XmlTransformError } from "../../base/errors.js";

const HEAD_LENGTH = 4096;
const HTML_START = /^\s*(?:<!doctype\s+html|<(?:html|head|body|h1|br)[\s>/])/i;

/** What a text is, if it is evidently something else than XML. */
function describe(text: string): string | undefined {
  const head = text.slice(0, HEAD_LENGTH);
  if (/^\s*(?:\{\s*["}]|\[\s*[[{"\]\d])/.test(head)) {
    return "Found JSON where XML is expected. Parse it and pass the value as `data`, or ask the server for XML.";
  }
  if (/^\s*&lt;/.test(head)) return "Found escaped XML (&lt; for <) where XML is expected. Unescape it once first.";
  if (/^[^<>\n]{1,260}\.(?:xml|xslt?)$/i.test(text.length > HEAD_LENGTH ? "" : text)) {
    return `Found the path ${excerpt(text)} where XML is expected. Give a path as documentSource or transformSource.`;
  }
  if (!HTML_START.test(head) || /<html[^>]*\sxmlns[:=]/.test(head)) return undefined;
  const title = /<title[^>]*>([^<]*)/i.exec(head)?.[1].trim();
  const page = title ? `an HTML page titled ${excerpt(title)}` : "an HTML page";
  return `Found ${page} where XML is expected. If a server sent it, it may be an error or sign-in page: check the address and the credentials.`;
}

/** Puts the likely cause in front of a syntax error in a text that is no XML at all. */
export function explainNotXml(error: XmlTransformError, text: string): XmlTransformError {
  const cause = error.code === "xml-syntax" ? describe(text) : undefined;
  if (cause === undefined) return error;
  const { file, line, column, frame } = error;
  return new XmlTransformError("xml-syntax", `${cause} Read as XML: ${error.reason}`, { file, line, column, frame });
}

import type { QName } from "../xml/names.js";
import { escapeXmlAttribute } from "./escape.js";
import { XHTML_NAMESPACE } from "./html-names.js";
import type { OutputSettings } from "./settings.js";

/** Under the html method of later versions, 5 is the default, as in Saxon. */
export function isHtml5({ version, htmlVersion, isV3 }: OutputSettings, isHtml: boolean): boolean {
  return (htmlVersion ?? Number(version ?? (isHtml && isV3 ? 5 : 4))) >= 5;
}

export function xmlDeclaration({ omitXmlDeclaration, version, standalone }: OutputSettings, encoding: string): string {
  if (omitXmlDeclaration) return "";
  const standaloneText = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
  return `<?xml version="${version === "1.1" ? version : "1.0"}" encoding="${encoding}"${standaloneText}?>`;
}

/** The document type declaration that goes before the first element, or "". */
export function doctype(settings: OutputSettings, method: "xml" | "html" | "xhtml", root: QName): string {
  const isHtml = method === "html";
  const { doctypePublic, doctypeSystem, embedded } = settings;
  if (embedded) return "";
  const name = isHtml ? "html" : root.qname;
  const system = doctypeSystem ? ` ${literal(doctypeSystem)}` : "";
  if (doctypePublic && (isHtml || system)) return `<!DOCTYPE ${name} PUBLIC ${literal(doctypePublic)}${system}>`;
  if (system) return `<!DOCTYPE ${name} SYSTEM${system}>`;
  const isPage = method !== "xml" && isHtml5(settings, isHtml) && root.local.toLowerCase() === "html";
  return isPage && (root.uri === "" || root.uri === XHTML_NAMESPACE) ? `<!DOCTYPE ${name}>` : "";
}

export function contentTypeMeta(mediaType: string, encoding: string): string {
  return `<meta http-equiv="Content-Type" content="${escapeXmlAttribute(`${mediaType}; charset=${encoding}`)}">`;
}

function literal(text: string): string {
  const closed = text.replaceAll(">", "%3E");
  return closed.includes('"') && !closed.includes("'") ? `'${closed}'` : `"${closed.replaceAll('"', "%22")}"`;
}

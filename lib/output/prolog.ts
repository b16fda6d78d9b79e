import { escapeXmlAttribute } from "./escape.js";
import type { OutputSettings } from "./settings.js";

export function isHtml5({ version }: OutputSettings): boolean {
  return Number(version) >= 5;
}

export function xmlDeclaration({ omitXmlDeclaration, version, standalone }: OutputSettings, encoding: string): string {
  if (omitXmlDeclaration) return "";
  const standaloneText = standalone === undefined ? "" : ` standalone="${standalone ? "yes" : "no"}"`;
  return `<?xml version="${version === "1.1" ? version : "1.0"}" encoding="${encoding}"${standaloneText}?>`;
}

/** The document type declaration that goes before the first element, or "". */
export function doctype(settings: OutputSettings, isHtml: boolean, rootName: string): string {
  const { doctypePublic, doctypeSystem, embedded } = settings;
  if (embedded) return "";
  const name = isHtml ? "html" : rootName;
  const system = doctypeSystem ? ` ${literal(doctypeSystem)}` : "";
  if (doctypePublic && (isHtml || system)) return `<!DOCTYPE ${name} PUBLIC ${literal(doctypePublic)}${system}>`;
  if (system) return `<!DOCTYPE ${name} SYSTEM${system}>`;
  return isHtml && isHtml5(settings) && rootName.toLowerCase() === "html" ? "<!DOCTYPE html>" : "";
}

export function contentTypeMeta(mediaType: string, encoding: string): string {
  return `<meta http-equiv="Content-Type" content="${escapeXmlAttribute(`${mediaType}; charset=${encoding}`)}">`;
}

function literal(text: string): string {
  const closed = text.replaceAll(">", "%3E");
  return closed.includes('"') && !closed.includes("'") ? `'${closed}'` : `"${closed.replaceAll('"', "%22")}"`;
}

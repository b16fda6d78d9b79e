// How Chromium read `xsl:output`.

import type { OutputMethod, OutputSettings, Serialized } from "../output/settings.js";

const TRANSITIONAL = "-//W3C//DTD HTML 4.01 Transitional//EN";

/** The doctype that the html method's `version` stood for. */
const DOCTYPES: ReadonlyMap<string, readonly [publicId?: string, systemId?: string]> = new Map([
  ["5", []],
  ["5.0", []],
  ["4.01", [TRANSITIONAL, "http://www.w3.org/TR/1999/REC-html401-19991224/loose.dtd"]],
  ["4.0", [TRANSITIONAL, "http://www.w3.org/TR/html4/loose.dtd"]],
  ["3.2", ["-//W3C//DTD HTML 3.2//EN"]],
]);
const OTHER_DOCTYPE = ["-//W3C//DTD HTML 4.0 Transitional//EN", "http://www.w3.org/TR/REC-html40/loose.dtd"] as const;

/** `method` is for a stylesheet that names none. The text goes straight to a parser, so it has no encoding of its own. */
export function settingsForBrowser(given: OutputSettings, method: OutputMethod | undefined): OutputSettings {
  const browserCharset = given.encoding ?? "UTF-8";
  const settings = {
    ...given,
    method: given.method ?? method,
    encoding: "UTF-8",
    omitXmlDeclaration: true,
    browserCharset,
  };
  const { version, doctypePublic, doctypeSystem } = given;
  if (doctypeSystem === "about:legacy-compat" && !doctypePublic && settings.method !== "xml")
    return { ...settings, doctypeSystem: undefined, version: "5" };
  if (settings.method !== "html" || version === undefined || doctypePublic || doctypeSystem) return settings;
  const [publicId, systemId] = DOCTYPES.get(version) ?? OTHER_DOCTYPE;
  return { ...settings, doctypePublic: publicId, doctypeSystem: systemId };
}

/** Chromium took off a last line break. Mostly that was libxslt's own, and otherwise the stylesheet's. */
export function withoutLastBreak(result: Serialized, { indent }: OutputSettings): Serialized {
  const { text, method } = result;
  const losesBreak = method === "text" || (method === "xml" && indent === false);
  return losesBreak && text.endsWith("\n") ? { ...result, text: text.slice(0, -1) } : result;
}

// The document type that Chromium gave a result.

import { doctype } from "../output/prolog.js";
import type { OutputSettings } from "../output/settings.js";
import type { QName } from "../xml/names.js";

const TRANSITIONAL = "-//W3C//DTD HTML 4.01 Transitional//EN";

/** What the html method's `version` stood for. */
const DOCTYPES: ReadonlyMap<string, readonly [publicId?: string, systemId?: string]> = new Map([
  ["5", []],
  ["5.0", []],
  ["4.01", [TRANSITIONAL, "http://www.w3.org/TR/1999/REC-html401-19991224/loose.dtd"]],
  ["4.0", [TRANSITIONAL, "http://www.w3.org/TR/html4/loose.dtd"]],
  ["3.2", ["-//W3C//DTD HTML 3.2//EN"]],
]);
const OTHER_DOCTYPE = ["-//W3C//DTD HTML 4.0 Transitional//EN", "http://www.w3.org/TR/REC-html40/loose.dtd"] as const;

const XHTML_IDS: ReadonlySet<string | undefined> = new Set(
  ["Strict", "Transitional", "Frameset"].flatMap((kind) => [
    `-//W3C//DTD XHTML 1.0 ${kind}//EN`,
    `http://www.w3.org/TR/xhtml1/DTD/xhtml1-${kind.toLowerCase()}.dtd`,
  ]),
);

export function namesXhtml({ doctypePublic, doctypeSystem }: OutputSettings): boolean {
  return XHTML_IDS.has(doctypePublic) || XHTML_IDS.has(doctypeSystem);
}

export function htmlDoctype({ version, doctypePublic, doctypeSystem }: OutputSettings, root: QName): string {
  const hasIds = Boolean(doctypePublic || doctypeSystem);
  if (!hasIds && version === undefined) return "";
  const [publicId, systemId] = hasIds ? [doctypePublic, doctypeSystem] : (DOCTYPES.get(version ?? "") ?? OTHER_DOCTYPE);
  if (!publicId && (!systemId || systemId === "about:legacy-compat")) return "<!DOCTYPE html>\n";
  return `${doctype({ doctypePublic: publicId, doctypeSystem: systemId }, "html", root)}\n`;
}

/** A public id needs no system id, which is then empty. */
export function xmlDoctype({ doctypePublic, doctypeSystem }: OutputSettings, root: QName): string {
  if (doctypeSystem || !doctypePublic) return doctype({ doctypePublic, doctypeSystem }, "xml", root);
  return doctype({ doctypePublic, doctypeSystem: " " }, "xml", root).replace(/" ">$/, '"">');
}

import { readFileSync } from "node:fs";
import path from "node:path";
import { findIgnoringCase, isWithin } from "../../base/disk/files.js";
import { XmlTransformError } from "../../base/errors.js";
import { retrying } from "../../base/pending.js";
import { decodeText } from "../../xml/read/decode.js";

export interface SitePath {
  /** From the site's root, with forward slashes; or as written, if it leads elsewhere. */
  readonly source: string;
  readonly state: "found" | "missing" | "outside";
}

/** Visual Studio saved pages as UTF-8, as UTF-16, or in the Windows code page. */
export async function readPage(file: string): Promise<string> {
  let bytes: Uint8Array;
  try {
    bytes = readFileSync(file);
  } catch (cause) {
    throw new XmlTransformError("not-found", `${file} cannot be read: ${(cause as Error).message}`, { cause });
  }
  try {
    return await retrying(() => decodeText(bytes));
  } catch {
    return retrying(() => decodeText(bytes, "windows-1252"));
  }
}

/** `~/x` and `/x` start at the site's root, and other paths at the page's folder. */
export function resolveSitePath(written: string, page: string, root: string): SitePath {
  const given = written.trim().replaceAll("\\", "/");
  const file = /^~?\//.test(given) ? path.join(root, given.replace(/^~/, "")) : path.join(path.dirname(page), given);
  if (/^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(given)) return { source: given, state: "outside" };
  const segments = path.relative(root, file).split(path.sep);
  if (!isWithin(root, file)) return { source: segments.join("/"), state: "outside" };
  const found = findIgnoringCase(root, segments);
  return { source: (found ?? segments).join("/"), state: found === undefined ? "missing" : "found" };
}

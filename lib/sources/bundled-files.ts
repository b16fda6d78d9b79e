// The files that `withXmlTransform`'s option `bundle` has built into the server.

import { isUtf8, relativePath, utf8Bytes, utf8Text, workingFolder } from "#platform";
import { project } from "#project";
import { isWithin } from "../base/disk/within.js";
import type { XmlTransformError } from "../base/errors.js";
import { missingError } from "../base/errors.js";
import { fromBase64, toBase64 } from "../base/text/bytes.js";
import type { Location } from "./locations.js";
import type { Policy } from "./policy.js";
import type { BundledFile } from "./xml-transform-project.js";

/** The advice for a file or stylesheet that could have been built in. */
export function bundleAdvice(name: string, lack: string): string {
  return `${name} was not built in, and there is no ${lack} here: add it to the option bundle of withXmlTransform.`;
}

export function notBundled(name: string): XmlTransformError {
  return missingError(bundleAdvice(name, "disk"));
}

/** Nothing for a file that is not built in, or that this call may not read. */
export function findBundled({ path }: Location, policy: Policy): BundledFile | undefined {
  if (project.bundle === undefined || path === undefined) return undefined;
  const folder = workingFolder();
  const isAllowed = isWithin(folder, path) && policy.paths.some((allowed) => isWithin(allowed, path));
  return isAllowed ? project.bundle.get(relativePath(folder, path)) : undefined;
}

/** A file's bytes as a module holds them: as text if they are UTF-8. */
export type PackedFile = string | { readonly base64: string };

export function packFile(bytes: Uint8Array): PackedFile {
  return isUtf8(bytes) ? utf8Text(bytes) : { base64: toBase64(bytes) };
}

export function unpackFile(file: PackedFile): Uint8Array {
  return typeof file === "string" ? utf8Bytes(file) : fromBase64(file.base64);
}

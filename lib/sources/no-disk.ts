// `#disk` where the application has no files but those that were built in.

import { excerpt, XmlTransformError } from "../base/errors.js";
import { notBundled } from "./bundled-files.js";
import type { Location } from "./locations.js";

export function readFile(_file: string, { name }: Location): never {
  throw notBundled(name);
}

export function isUnchanged(): boolean {
  return false;
}

export async function listCollection(href: string): Promise<never> {
  throw new XmlTransformError("not-found", `collection() cannot list ${excerpt(href)}, since there is no disk here.`);
}

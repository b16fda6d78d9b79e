// A remote document may refer only to remote resources. So when one of its nodes names what a function is to read, the
// name must not lead to a local file, though the stylesheet that makes the call may read that file itself.

import { excerpt, XmlTransformError } from "../../../../base/errors.js";
import { isRemote } from "../../../../base/urls.js";
import { stringOf } from "../../../xpath/v3/values/accessors.js";
import type { Sequence } from "../../../xpath/v3/values/items.js";
import { EMPTY, itemsOf, NodeItem } from "../../../xpath/v3/values/items.js";

/** The URL of the remote document that a value is a node of, if it is. */
export function remoteOriginOf(value: Sequence): string | undefined {
  const [item] = itemsOf(value);
  const url = item instanceof NodeItem ? item.tree.baseUrl(item.node) : "";
  return isRemote(url) ? url : undefined;
}

function leadsToFile(origin: Sequence, href: Sequence, baseUrl: string): boolean {
  const [item] = itemsOf(href);
  if (item === undefined || remoteOriginOf(origin) === undefined) return false;
  const text = stringOf(item).trim();
  return URL.canParse(text, baseUrl) && new URL(text, baseUrl).protocol === "file:";
}

export function allowed(origin: Sequence, href: Sequence, baseUrl: string): Sequence {
  if (!leadsToFile(origin, href, baseUrl)) return href;
  const name = excerpt(stringOf(itemsOf(origin)[0]));
  const reason = `A remote resource refers to the local file ${name}. It may only refer to URLs under allow.hosts.`;
  throw new XmlTransformError("access-denied", reason);
}

export function allowedOrNothing(origin: Sequence, href: Sequence, baseUrl: string): Sequence {
  return leadsToFile(origin, href, baseUrl) ? EMPTY : href;
}

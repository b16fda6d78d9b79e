// The parts of the dynamic context that generated code holds in hidden variables.

import { fail } from "../../xpath/v3/values/errors.js";
import type { AtomicItem, Sequence } from "../../xpath/v3/values/items.js";
import { EMPTY, NodeItem, untyped, unwrap } from "../../xpath/v3/values/items.js";

/** What a hidden variable holds when there is no such part. */
export const NO_VALUE: Sequence = untyped("");

/** Tunnel parameters travel in one map, in a hidden parameter. */
export type Tunnel = ReadonlyMap<string, unknown> | false;

export function extendTunnel(tunnel: Tunnel, added: readonly [string, unknown][]): Tunnel {
  return new Map([...(tunnel || []), ...added]);
}

export function present(value: Sequence, code: string, what: string): Sequence {
  return value === NO_VALUE ? fail(code, `There is no ${what} here.`) : value;
}

export function regexGroup(match: RegExpExecArray | Sequence, group: AtomicItem): string {
  return (match === NO_VALUE ? undefined : (match as RegExpExecArray)[Number(unwrap(group))]) ?? "";
}

export function focusArguments(item: Sequence): unknown[] {
  return item instanceof NodeItem ? [item.tree, item.node] : [item === EMPTY ? undefined : null, item];
}

import type { QName } from "../../../../xml/names.js";
import { QNAME } from "../../../xpath/v3/values/atomic-types.js";
import { atomicToString } from "../../../xpath/v3/values/casts.js";
import type { Item, Sequence } from "../../../xpath/v3/values/items.js";
import { isAtomic, itemsOf, NodeItem, typeOf, unwrap } from "../../../xpath/v3/values/items.js";

/** The results of a function with `cache="yes"`, by its arguments. */
export class ResultCache {
  readonly results: Map<string, Sequence> = new Map();
  private readonly numbers: Map<Item, number> = new Map();

  keyOf(args: readonly Sequence[]): string {
    const keyOfItem = (item: Item): unknown => {
      if (isAtomic(item))
        return [typeOf(item).local, atomicToString(item), typeOf(item) === QNAME && unwrap<QName>(item).uri];
      if (item instanceof NodeItem) return [item.tree.serial, item.node];
      if (!this.numbers.has(item)) this.numbers.set(item, this.numbers.size);
      return this.numbers.get(item);
    };
    return JSON.stringify(args.map((value) => itemsOf(value).map(keyOfItem)));
  }
}

export function newCache(): ResultCache {
  return new ResultCache();
}

import type { Collation } from "../../xpath/v3/values/collations.js";
import { compositeKey, equalityKey, type Key } from "../../xpath/v3/values/compare.js";
import { type AtomicItem, type Item, itemsOf, type Sequence } from "../../xpath/v3/values/items.js";

export interface Group {
  readonly key: Sequence | undefined;
  readonly items: Item[];
  /** The position in the population of the last item, which may have the same key twice. */
  last: number;
}

/** The groups of one `xsl:for-each-group` (section 14), in the order of their first items. */
export class Groups {
  readonly all: Group[] = [];
  private readonly byKey: Map<Key, Group> = new Map();
  private readonly textKey: (text: string) => string;
  private latestKey: Key | undefined = undefined;
  private isClosed: boolean = true;

  constructor(
    collation: Collation,
    private readonly isComposite: boolean,
  ) {
    this.textKey = collation.keys();
  }

  /** `group-by` */
  file(key: Sequence, item: Item, position: number): void {
    const same = this.keyOf(key);
    const group = this.byKey.get(same);
    if (group === undefined) {
      this.byKey.set(same, this.start(key, item, position));
    } else if (group.last !== position) {
      group.items.push(item);
      group.last = position;
    }
  }

  /** `group-adjacent` */
  follow(key: Sequence, item: Item): void {
    const same = this.keyOf(key);
    if (same === this.latestKey || Object.is(same, this.latestKey)) this.all[this.all.length - 1].items.push(item);
    else this.start(key, item, 0);
    this.latestKey = same;
  }

  /** `group-starting-with` and `group-ending-with` */
  add(item: Item, starts: boolean, ends: boolean): void {
    if (starts || this.isClosed) this.start(undefined, item, 0);
    else this.all[this.all.length - 1].items.push(item);
    this.isClosed = ends;
  }

  private keyOf(key: Sequence): Key {
    return this.isComposite
      ? compositeKey(itemsOf(key) as AtomicItem[], this.textKey)
      : equalityKey(key as AtomicItem, this.textKey);
  }

  private start(key: Sequence | undefined, item: Item, position: number): Group {
    const group = { key, items: [item], last: position };
    this.all.push(group);
    return group;
  }
}

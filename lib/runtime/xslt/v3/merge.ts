import { excerpt } from "../../../base/errors.js";
import { atOnce } from "../../../base/pacer.js";
import type { Environment } from "../../xpath/library.js";
import { CODEPOINT_URI } from "../../xpath/v3/values/collations.js";
import { fail } from "../../xpath/v3/values/errors.js";
import { type AtomicItem, type Item, pack, type Sequence } from "../../xpath/v3/values/items.js";
import { checkColumn, ranksOf, type SortColumn } from "./sorting.js";

interface Member {
  readonly item: Item;
  readonly keys: readonly (AtomicItem | undefined)[];
  readonly source: string;
  /** It must not sort before the member that was added before it. */
  readonly followsPrevious: boolean;
}

/** The items that have the same keys. */
export class MergeGroup {
  readonly members: Member[] = [];

  constructor(private readonly sources: readonly string[]) {}

  get key(): Sequence {
    return pack(this.members[0].keys.filter((key) => key !== undefined));
  }

  itemsOf(source: string | undefined): Sequence {
    if (source !== undefined && !this.sources.includes(source))
      fail("XTDE3490", `There is no merge source named ${excerpt(source)}.`);
    return pack(this.members.filter((member) => member.source === (source ?? member.source)).map(({ item }) => item));
  }
}

/** The inputs of one `xsl:merge`. */
export class Merge {
  private readonly members: Member[] = [];
  private readonly sources: string[] = [];
  private columns: readonly SortColumn[] = [];
  private isSortedFirst: boolean = false;
  private isAtStart: boolean = true;

  constructor(private readonly environment: Environment) {}

  addSource(name: string, columns: readonly SortColumn[], isSortedFirst: boolean): void {
    columns.forEach(checkColumn);
    const describe = (all: readonly SortColumn[]): string =>
      all
        .map(({ order, dataType, caseOrder, lang, collation }) => [
          order || "ascending",
          dataType,
          caseOrder,
          lang,
          collation,
        ])
        .join();
    if (this.sources.length > 0 && describe(columns) !== describe(this.columns))
      fail("XTDE2210", "The keys of two merge sources sort in different ways.");
    this.sources.push(name);
    this.columns = columns;
    this.isSortedFirst = isSortedFirst;
  }

  startInput(): void {
    this.isAtStart = true;
  }

  add(item: Item, keys: Member["keys"]): void {
    this.members.push({
      item,
      keys,
      source: this.sources[this.sources.length - 1],
      followsPrevious: !this.isAtStart && !this.isSortedFirst,
    });
    this.isAtStart = false;
  }

  groups(): MergeGroup[] {
    const { members } = this;
    const ranks = this.columns.map((column, index) => {
      const collation = column.collation || (column.lang || column.caseOrder ? "" : CODEPOINT_URI);
      return atOnce(
        ranksOf({ ...column, collation, keys: members.map(({ keys }) => keys[index]) }, this.environment, "XTTE2230"),
      );
    });
    const difference = (one: number, other: number): number =>
      ranks.reduce((order, column) => order || column[one] - column[other] || 0, 0);
    if (members.some(({ followsPrevious }, index) => followsPrevious && difference(index - 1, index) > 0)) {
      fail("XTDE2220", 'An input of xsl:merge is not in the order of its keys. Set sort-before-merge="yes".');
    }
    const groups: MergeGroup[] = [];
    const order = [...members.keys()].sort(difference);
    for (const [place, index] of order.entries()) {
      if (place === 0 || difference(order[place - 1], index) !== 0) groups.push(new MergeGroup(this.sources));
      groups[groups.length - 1].members.push(members[index]);
    }
    return groups;
  }
}

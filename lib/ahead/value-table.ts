// Prints the values that the units of one file refer to. A value that several places use is printed once, in a table, and
// any other where it is used. That is known only when all units have been seen, so printing takes two steps.

/** Code, in which some parts are values that are yet to be placed. */
export type Draft = readonly (string | DraftValue)[];

export class DraftValue {
  uses: number = 0;
  /** Its place in the table, if it has one. */
  index: number | undefined = undefined;

  constructor(
    readonly id: number,
    readonly draft: Draft,
  ) {}
}

export class ValueTable {
  private readonly byCode: Map<string, DraftValue> = new Map();
  private readonly table: string[] = [];
  private count: number = 0;

  /** Values with the same code become one, unless `isUnique`. */
  add(draft: Draft, isUnique: boolean = false): DraftValue {
    const key = isUnique ? undefined : JSON.stringify(draft.map((part) => (typeof part === "string" ? part : part.id)));
    const known = key === undefined ? undefined : this.byCode.get(key);
    if (known !== undefined) return known;
    const value = new DraftValue(this.count++, draft);
    if (key !== undefined) this.byCode.set(key, value);
    this.countUses(draft);
    return value;
  }

  /** For each draft that will be printed, other than a value's own. */
  countUses(draft: Draft): void {
    for (const part of draft) if (typeof part !== "string") part.uses++;
  }

  print(draft: Draft): string {
    return draft.map((part) => (typeof part === "string" ? part : this.printValue(part))).join("");
  }

  /** The table's entries, once all drafts have been printed. */
  get entries(): readonly string[] {
    return this.table;
  }

  private printValue(value: DraftValue): string {
    if (value.uses < 2) return this.print(value.draft);
    value.index ??= this.table.push(`(m) => (${this.print(value.draft)})`) - 1;
    return `m.value(${value.index})`;
  }
}

export function joined(drafts: readonly Draft[], separator: string = ", "): Draft {
  return drafts.flatMap((draft, index) => (index === 0 ? draft : [separator, ...draft]));
}

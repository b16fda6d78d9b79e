const BITS = 4;
const WIDTH = 1 << BITS;

/** Values by whole numbers, of which any may be left out. A change copies only the way to its number. */
export class Trie<T> {
  /** The kinds of test that all its values have passed. */
  private passed: object[] | undefined = undefined;

  /** At the bottom, where `shift` is 0, the children are the values. */
  private constructor(
    private readonly shift: number,
    private readonly children: readonly (Trie<T> | T | undefined)[],
  ) {}

  static of<T>(values: readonly T[]): Trie<T> {
    let level: readonly (Trie<T> | T)[] = values;
    let shift = 0;
    for (; level.length > WIDTH; shift += BITS) {
      const above: Trie<T>[] = [];
      for (let start = 0; start < level.length; start += WIDTH)
        above.push(new Trie<T>(shift, level.slice(start, start + WIDTH)));
      level = above;
    }
    return new Trie<T>(shift, level);
  }

  get(number: number): T | undefined {
    if (number >>> this.shift >= WIDTH) return undefined;
    let trie: Trie<T> | undefined = this;
    while (trie !== undefined && trie.shift > 0)
      trie = trie.children[(number >>> trie.shift) % WIDTH] as Trie<T> | undefined;
    return trie?.children[number % WIDTH] as T | undefined;
  }

  with(number: number, value: T | undefined): Trie<T> {
    const { shift } = this;
    const index = number >>> shift;
    if (index >= WIDTH) return new Trie<T>(shift + BITS, [this]).with(number, value);
    const children = this.children.slice();
    const below = shift === 0 ? undefined : ((children[index] as Trie<T> | undefined) ?? new Trie<T>(shift - BITS, []));
    children[index] = below === undefined ? value : below.with(number - (index << shift), value);
    return new Trie<T>(shift, children);
  }

  addTo(values: T[]): T[] {
    for (const child of this.children) {
      if (this.shift > 0) (child as Trie<T> | undefined)?.addTo(values);
      else if (child !== undefined) values.push(child as T);
    }
    return values;
  }

  /** `kind` stands for the test. Parts that have been tested before are not looked at again. */
  every(kind: object, test: (value: T) => boolean): boolean {
    if (this.passed?.includes(kind)) return true;
    const passes = this.children.every(
      (child) => child === undefined || (this.shift > 0 ? (child as Trie<T>).every(kind, test) : test(child as T)),
    );
    if (passes) this.passed = [...(this.passed ?? []), kind];
    return passes;
  }
}

import { type Definition, defineType } from "../model/definition.js";
import { checkIndex } from "../runtime/exceptions.js";

type Text = string | null;

/** A NameValueCollection: keys ignore case, and each has a list of values. */
export class NameValues implements Iterable<Text> {
  readonly entries: Map<Text, { readonly name: Text; values: Text[] }> = new Map();

  get size(): number {
    return this.entries.size;
  }

  get(key: Text | number): Text[] | undefined {
    if (typeof key === "number") return [...this.entries.values()][checkIndex(key, this.size)].values;
    return this.entries.get(key?.toLowerCase() ?? null)?.values;
  }

  add(name: Text, value: Text): void {
    if (this.get(name) === undefined) this.entries.set(name?.toLowerCase() ?? null, { name, values: [] });
    if (value !== null) this.get(name)?.push(value);
  }

  *[Symbol.iterator](): Iterator<Text> {
    for (const { name } of this.entries.values()) yield name;
  }
}

export const NAME_VALUE_COLLECTION: Definition = defineType<NameValues>(
  "class System.Collections.Specialized.NameValueCollection : ICollection, IEnumerable<string>",
  {
    statics: { "new()": () => new NameValues() },
    members: {
      "string this[string?]; string this[int]; string Get(string?|int)": (self, key: Text) =>
        self.get(key)?.join(",") ?? null,
      "set this[string?]; void Set(string?, string?)": (self, name: Text, value: Text) => {
        self.get(name)?.splice(0);
        self.add(name, value);
      },
      "void Add(string?, string?)": (self, name: Text, value: Text) => self.add(name, value),
      "void Remove(string)": (self, name: string) => self.entries.delete(name.toLowerCase()),
      "string[] GetValues(string?|int)": (self, key: Text) => self.get(key)?.slice() ?? null,
      "string GetKey(int)": (self, index: number) => [...self][checkIndex(index, self.size)],
      "string[] AllKeys; IList<string> Keys": (self) => [...self],
    },
  },
);

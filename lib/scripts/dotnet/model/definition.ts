// The tables that make up the class library. A key is a C# signature, and its value the implementation:
//
//   "string Substring(int, int=)"      `=` marks a parameter that may be left out, and is then undefined
//   "bool Contains(string|char)"       `|` stands for one overload of each type
//   "bool Equals(string?)"             only a parameter with `?` may be null
//   "int Length; long LongLength"      `;` lets members share an implementation
//   "char this[int]", "set this[int]"  an indexer, and a setter
//   "new(int)", "bool ==(Guid, Guid)"  a constructor, and an operator; both are among the statics
//   "typed T First<T>(…)"              the type arguments, the class's first, come before the other arguments

import type { Implementation, Type } from "./type.js";

export type InstanceTable<Self> = Readonly<Record<string, (self: Self, ...args: never[]) => unknown>>;
export type StaticTable = Readonly<Record<string, Implementation | string | number | bigint | boolean>>;

export interface Definition<Self = never> {
  /** Such as "class System.Collections.Generic.List<T> : IList<T>". */
  readonly header: string;
  readonly keyword?: string;
  readonly statics?: StaticTable;
  readonly members?: InstanceTable<Self>;
  readonly values?: Readonly<Record<string, number>>;
  readonly isFlags?: boolean;
  /** Set where a script's class may derive from this one. */
  readonly prototype?: object;
  zero?(args: readonly Type[]): unknown;
}

export function defineType<Self>(header: string, parts: Omit<Definition<Self>, "header"> = {}): Definition {
  return { header, ...parts };
}

/** `names` count up from 0, or from a number given as in "Compiled=8". */
export function defineEnum(name: string, names: string, isFlags: boolean = false): Definition {
  let next = 0;
  const entries = names.split(" ").map((entry): [string, number] => {
    const [key, value = next] = entry.split("=");
    next = Number(value) + 1;
    return [key, Number(value)];
  });
  return { header: `enum ${name}`, values: Object.fromEntries(entries), isFlags };
}

/** Properties that are the object's own fields: "int CurrencyDecimalDigits" is `currencyDecimalDigits`. */
export function fields<Self>(access: "read" | "write", ...declarations: string[]): InstanceTable<Self> {
  const entries = declarations.flatMap((declaration) => {
    const name = declaration.slice(declaration.lastIndexOf(" ") + 1);
    const key = (name[0].toLowerCase() + name.slice(1)) as keyof Self;
    const getter = [declaration, (self: Self): unknown => self[key]];
    const set = (self: Self, value: never): void => {
      self[key] = value;
    };
    return access === "read" ? [getter] : [getter, [`set ${name}`, set]];
  });
  return Object.fromEntries(entries);
}

/** For members that have no effect here, such as `Flush`. */
export function nothing(): void {}

export function itself<Value>(value: Value): Value {
  return value;
}

/** A delegate is a function. */
export function invoke(delegate: Implementation, ...args: never[]): unknown {
  return delegate(...args);
}

// Reads the keys of the tables that definition.ts describes.
import type { Definition } from "./definition.js";
import type { Implementation, Member, Parameter, Type } from "./type.js";

export interface Entry {
  readonly signature: string;
  readonly isStatic: boolean;
  readonly value: unknown;
}

/** Turns the text of a type into the type. `bound` has the type parameters of a generic method. */
export type TypeReader = (text: string, bound: ReadonlyMap<string, Type>) => Type;

export interface SignatureContext {
  readonly owner: Type;
  readonly readType: TypeReader;
  newTypeParameter(name: string): Type;
}

const SIGNATURE =
  /^(?<typed>typed )?(?:(?<returns>[\w<>,?[\] ]+?) )?(?<name>\w+|[-+*/%=!<>]+)(?:<(?<generic>[\w, ]+)>)?(?:(?<open>[([])(?<list>.*)[)\]])?$/;
const PARAMETER = /^(?:(?<passing>ref|out|params) )?(?<types>.+?)(?: (?<name>[a-z]\w*))?(?<optional>=)?$/;

const indexes = new WeakMap<Definition, Map<string, Entry[]>>();

function partsOf(signature: string): Readonly<Record<string, string | undefined>> {
  const parts = SIGNATURE.exec(signature)?.groups;
  if (parts === undefined) throw new Error(`The class library has the faulty signature "${signature}".`);
  return parts;
}

/** Splits at the commas that lie outside all brackets. */
export function splitList(list: string): string[] {
  const items: string[] = [];
  let depth = 0;
  for (const piece of list === "" ? [] : list.split(",")) {
    items.push(depth === 0 ? piece.trim() : `${items.pop()},${piece}`);
    depth += piece.split(/[<[]/).length - piece.split(/[>\]]/).length;
  }
  return items;
}

/** A definition's entries by the member's name, which is "set Name" for a setter. */
export function entriesOf(definition: Definition): ReadonlyMap<string, readonly Entry[]> {
  let index = indexes.get(definition);
  if (index !== undefined) return index;
  index = new Map();
  for (const table of [definition.statics, definition.members]) {
    for (const [key, value] of Object.entries(table ?? {})) {
      for (const signature of key.split("; ")) {
        const { returns, name = "" } = partsOf(signature);
        const filed = returns === "set" ? `set ${name}` : name;
        index.set(filed, [...(index.get(filed) ?? []), { signature, value, isStatic: table === definition.statics }]);
      }
    }
  }
  indexes.set(definition, index);
  return index;
}

/** Each parameter list that a list with `|` and `=` stands for. */
function expand(list: string): string[][] {
  const complete: string[][] = [];
  let lists: string[][] = [[]];
  for (const item of splitList(list)) {
    const { passing, types, name, optional } = PARAMETER.exec(item)?.groups ?? {};
    if (optional) complete.push(...lists);
    const choices = types.split("|").map((type) => [passing, type, name].filter(Boolean).join(" "));
    lists = lists.flatMap((start) => choices.map((choice) => [...start, choice]));
  }
  return [...complete, ...lists];
}

function readParameter(text: string, read: (text: string) => Type): Parameter {
  const { passing = "value", types, name = "value" } = PARAMETER.exec(text)?.groups ?? {};
  const type = read(types);
  // A type parameter has one letter. Its values may be null, as those of `object` may.
  const takesNull = /\?$|^(?:[A-Z]|object|IFormatProvider)$/.test(types) || type.isValueType;
  return { name, type, passing: passing as Parameter["passing"], takesNull };
}

export function membersOf(definition: Definition, name: string, context: SignatureContext): Member[] {
  const { owner } = context;
  const entries = entriesOf(definition);
  return (entries.get(name) ?? []).flatMap(({ signature, isStatic, value }) => {
    const { typed, returns, generic, open, list = "" } = partsOf(signature);
    const typeNames = splitList(generic ?? "");
    const ending = signature.slice(signature.lastIndexOf(` ${name}`));
    const setter = entries.get(`set ${name}`)?.find((entry) => entry.signature.endsWith(ending));
    const isFunction = typeof value === "function";

    return expand(list).map((parameters): Member => {
      const instantiate = (args: readonly Type[]): Member => {
        const bound = new Map(typeNames.map((typeName, index) => [typeName, args[index]]));
        const read = (text: string): Type => context.readType(text, bound);
        const call = isFunction ? (value as Implementation) : (): unknown => value;
        // The types follow the object, so that the tables of instance members all start alike.
        const withTypes = (...given: never[]): unknown =>
          call(...given.toSpliced(isStatic ? 0 : 1, 0, [...owner.args, ...args] as never));
        return {
          kind: open === "(" ? "method" : "property",
          name,
          owner,
          isStatic,
          returns: returns === undefined ? owner : read(returns),
          parameters: parameters.map((parameter) => readParameter(parameter, read)),
          constant: isFunction ? undefined : value,
          call: typed ? withTypes : call,
          set: setter?.value as Implementation | undefined,
        };
      };
      const unknowns = typeNames.map(context.newTypeParameter);
      return unknowns.length === 0
        ? instantiate([])
        : { ...instantiate(unknowns), generic: { parameters: unknowns, instantiate } };
    });
  });
}

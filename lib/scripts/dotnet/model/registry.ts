// Makes types of the library's definitions, each when it is first asked for.
import type { Definition } from "./definition.js";
import { membersOf, splitList } from "./signatures.js";
import { type Member, Type, type TypeKind } from "./type.js";

export interface Registered {
  readonly definition: Definition;
  readonly kind: TypeKind;
  readonly namespace: string;
  readonly name: string;
  readonly parameters: readonly string[];
  readonly bases: readonly string[];
}

const HEADER = /^(\w+) ([\w.]+)\.(\w+)(?:<([\w, ]+)>)?(?: : (.+))?$/;
const IMPLIED_BASES: Readonly<Record<string, string>> = { enum: "Enum", struct: "ValueType" };
const NOTHING_BOUND: ReadonlyMap<string, Type> = new Map();

/** By name and number of type parameters. No two of the library's types share those. */
const registered = new Map<string, Registered>();
const namespaces = new Set<string>();
const named = new Map<string, Type>();

interface Instances {
  type?: Type;
  readonly byArgument: WeakMap<Type, Instances>;
}
/** Weak, since a script's own types may be arguments. */
const instances = new Map<Registered | number, Instances>();

function instanceOf(key: Registered | number, args: readonly Type[], make: () => Type): Type {
  let level: Instances = instances.get(key) ?? { byArgument: new WeakMap() };
  instances.set(key, level);
  for (const arg of args) {
    const next: Instances = level.byArgument.get(arg) ?? { byArgument: new WeakMap() };
    level.byArgument.set(arg, next);
    level = next;
  }
  level.type ??= make();
  return level.type;
}

export function register(definitions: readonly Definition[]): readonly Registered[] {
  return definitions.map((definition) => {
    const [, kind, namespace, name, list = "", bases = ""] = HEADER.exec(definition.header) ?? [];
    const parameters = splitList(list);
    const entry = { definition, kind: kind as TypeKind, namespace, name, parameters, bases: splitList(bases) };
    for (const key of [name, definition.keyword ?? name]) registered.set(`${key}/${parameters.length}`, entry);
    const steps = namespace.split(".");
    for (const index of steps.keys()) namespaces.add(steps.slice(0, index + 1).join("."));
    return entry;
  });
}

export function isNamespace(name: string): boolean {
  return namespaces.has(name);
}

function enumMembers(owner: Type, name: string): Member[] {
  const constant = owner.shape.enumValues?.().get(name);
  if (constant === undefined) return [];
  const call = (): number => constant;
  return [{ kind: "property", name, owner, isStatic: true, returns: owner, parameters: [], constant, call }];
}

function makeType({ definition, kind, namespace, name, parameters, bases }: Registered, args: readonly Type[]): Type {
  const own = parameters.map((parameter, index): [string, Type] => [parameter, args[index]]);
  const read = (text: string, bound: ReadonlyMap<string, Type>): Type => readType(text, new Map([...own, ...bound]));
  const newTypeParameter = (letter: string): Type => new Type({ kind: "parameter", name: letter });
  const values = new Map(Object.entries(definition.values ?? {}));
  const supertypes = name === "Object" || kind === "void" ? [] : [...bases, IMPLIED_BASES[kind] ?? "object"];
  const owner: Type = new Type({
    ...definition,
    kind,
    namespace,
    name,
    args,
    bases: () => supertypes.map((base) => read(base, NOTHING_BOUND)),
    enumValues: () => values,
    declared: (member) =>
      kind === "enum"
        ? enumMembers(owner, member)
        : membersOf(definition, member, { owner, readType: read, newTypeParameter }),
  });
  return owner;
}

/** A type by its name without the namespace, or by its keyword. */
export function findType(name: string, args: readonly Type[] = []): Type | undefined {
  const entry = registered.get(`${name}/${args.length}`);
  return entry && instanceOf(entry, args, () => makeType(entry, args));
}

export function arrayOf(item: Type, rank: number = 1): Type {
  const bases = (): Type[] => [typeNamed("Array"), findType(rank === 1 ? "IList" : "IEnumerable", [item]) as Type];
  return instanceOf(rank, [item], () => new Type({ kind: "array", name: "[]", args: [item], rank, bases }));
}

export function nullableOf(type: Type): Type {
  return type.canBeNull ? type : (findType("Nullable", [type]) as Type);
}

function readType(text: string, bound: ReadonlyMap<string, Type>): Type {
  if (text.endsWith("[]")) return arrayOf(readType(text.slice(0, -2), bound));
  if (text.endsWith("?")) return nullableOf(readType(text.slice(0, -1), bound));
  const [, name, list = ""] = /^(\w+)(?:<(.+)>)?$/.exec(text) ?? [];
  const args = splitList(list).map((arg) => readType(arg, bound));
  const type = bound.get(name) ?? findType(name, args);
  if (type === undefined) throw new Error(`The class library names the type "${text}", which it lacks.`);
  return type;
}

/** A type that the library is known to have, written as in C#. */
export function typeNamed(text: string): Type {
  let type = named.get(text);
  if (type === undefined) {
    type = readType(text, NOTHING_BOUND);
    named.set(text, type);
  }
  return type;
}

// The objects of a script's classes at run time: their fields, and how calls find their overrides.
import { hashOfFields } from "../../dotnet/collections/hash-table.js";
import type { Enumerator } from "../../dotnet/collections/lists.js";
import type { Member, Type } from "../../dotnet/model/type.js";
import { lack, TYPE } from "../../dotnet/runtime/exceptions.js";
import { areEqual, copyOf, isInstance, typeOf } from "../../dotnet/runtime/objects.js";
import { enumerate, initializeField, staticsOf } from "../../dotnet/runtime/operations.js";
import { burn } from "../../dotnet/runtime/script-run.js";
import type { Routine } from "../code/routine.js";
import { isScriptMember, type ScriptMember } from "../rules/operand.js";

export type Fields = Record<string, unknown>;

export interface Field {
  readonly key: string;
  readonly type: Type;
  readonly isStatic: boolean;
  readonly initial: Routine | undefined;
}

export interface DeclaredMember extends ScriptMember {
  /** A method, or a property's getter. An abstract member has none. */
  readonly getter?: Routine;
  readonly setter?: Routine;
  readonly field?: Field;
  /** Written as `IComparable.CompareTo`. */
  readonly isExplicit?: boolean;
}

/** The names under which the library looks for a script's overrides, by the member's name and number of parameters. */
const HOOKS: Readonly<Record<string, string>> = {
  "ToString/0": "toText",
  "Equals/1": "equals",
  "GetHashCode/0": "hashCode",
  "CompareTo/1": "compareTo",
  "Compare/2": "compare",
  "Equals/2": "areEqual",
  "GetHashCode/1": "hashOf",
  "Dispose/0": "dispose",
  "MoveNext/0": "moveNext",
  "Current/0": "current",
  "CurrentPosition/0": "currentPosition",
  "Clone/0": "clone",
  "Count/0": "count",
};

export const isDeclared = (member: Member): member is DeclaredMember => isScriptMember(member);

export function haveSameParameters(a: Member, b: Pick<Member, "parameters">): boolean {
  return String(a.parameters.map(({ type }) => type)) === String(b.parameters.map(({ type }) => type));
}

/** What runs for a virtual member, or one of an interface (C# 5, 10.6.3 and 13.4.4). */
export function implementation(member: Member, self: object, accessor: "getter" | "setter"): Routine {
  const root = member.overrides ?? member;
  const isOfInterface = member.owner.kind === "interface";
  const candidates = typeOf(self)
    .members(member.name)
    .filter(isDeclared)
    .filter((each) => each[accessor] !== undefined && haveSameParameters(each, member));
  const found = isOfInterface
    ? (candidates.find(({ isExplicit }) => isExplicit) ?? candidates[0])
    : candidates.find((each) => (each.overrides ?? each) === root);
  return found?.[accessor] ?? lack(`${typeOf(self)}.${member.name}`);
}

function addHook(prototype: object, member: DeclaredMember): void {
  const { name, parameters, getter, overrides, isStatic } = member;
  if (getter === undefined || isStatic) return;
  const hook = HOOKS[`${name}/${parameters.length}`];
  const invoke = function (this: object, ...args: unknown[]): unknown {
    return getter.run(this, ...args);
  };
  if (name === "GetEnumerator" && !Object.hasOwn(prototype, Symbol.iterator)) {
    Reflect.set(prototype, Symbol.iterator, function (this: object): unknown {
      return enumerate(getter.run(this) as Enumerator);
    });
  } else if (name === "Message" && overrides !== undefined)
    Object.defineProperty(prototype, "message", { get: invoke, set: () => {} });
  else if (hook === undefined) {
    if (overrides !== undefined && !isDeclared(overrides)) lack(`an override of ${overrides.owner}.${name}`);
  } else if (
    hook === "equals" &&
    member.owner.lineage.some((type) => type.name === "IEquatable" && type.args[0] === parameters[0].type)
  ) {
    // Collections prefer this one to an override, and give it only objects of its type.
    Reflect.set(prototype, hook, function (this: object, other: unknown): unknown {
      return isInstance(other, parameters[0].type) && getter.run(this, other);
    });
  } else if (!Object.hasOwn(prototype, hook) && (overrides || !/^(?:toText|equals|hashCode)$/.test(hook)))
    Reflect.set(prototype, hook, invoke);
}

/** How the objects of one class are laid out. */
export class Layout {
  readonly prototype: object;
  /** What can run without being named: overrides, and what may implement an interface. */
  readonly overriding: readonly Routine[];
  private readonly fields: readonly Field[];

  constructor(
    readonly type: Type,
    private readonly base: Layout | undefined,
    members: readonly DeclaredMember[],
    private readonly staticConstructor: Routine | undefined,
  ) {
    this.fields = members.flatMap(({ field }) => field ?? []);
    const interfaces = type.lineage.filter(({ kind }) => kind === "interface");
    this.overriding = members
      .filter(({ name, overrides }) => overrides || interfaces.some((each) => each.members(name).length > 0))
      .flatMap(({ getter }) => getter ?? []);
    const inherited = base?.prototype ?? type.base.shape.prototype ?? Object.prototype;
    this.prototype = Object.create(type.kind === "struct" ? STRUCT : inherited, { [TYPE]: { value: type } });
    for (const member of members) addHook(this.prototype, member);
  }

  /** An object whose fields have their types' default values. */
  blank(): Fields {
    if (this.staticConstructor !== undefined) this.statics();
    const object: Fields = Object.create(this.prototype);
    for (let layout: Layout | undefined = this; layout !== undefined; layout = layout.base) layout.clear(object, false);
    return object;
  }

  initialize(object: Fields, areStatic: boolean = false): void {
    for (const { key, isStatic, initial } of this.fields) {
      if (isStatic === areStatic && initial !== undefined) initializeField(object, key, () => initial.run());
    }
  }

  statics(): Fields {
    return staticsOf(this.blankStatics, this.initializeStatics) as Fields;
  }

  /** Of a struct. */
  copy(object: Fields): Fields {
    const copy: Fields = Object.create(this.prototype);
    burn();
    for (const { key, type, isStatic } of this.fields) {
      if (!isStatic) copy[key] = copyOf(object[key], type);
    }
    return copy;
  }

  private readonly blankStatics = (): Fields => this.clear({}, true);

  private readonly initializeStatics = (statics: object): void => {
    this.initialize(statics as Fields, true);
    this.staticConstructor?.run();
  };

  private clear(object: Fields, areStatic: boolean): Fields {
    for (const { key, type, isStatic } of this.fields) if (isStatic === areStatic) object[key] = type.zero;
    return object;
  }
}

/** Two structs are equal if their fields are. */
const STRUCT: object = {
  equals(this: Fields, other: Fields): boolean {
    return (
      other !== null &&
      typeOf(this) === typeOf(other) &&
      Object.keys(this).every((key) => areEqual(this[key], other[key]))
    );
  },
  hashCode(this: Fields): number {
    return hashOfFields(Object.values(this));
  },
};

/** Gives an object the state that a constructor of the library's base class has made. */
export function adopt(self: object, made: object): void {
  Object.assign(self, Object.fromEntries(Object.entries(made)));
}

import { hostname } from "node:os";
import { type Definition, defineType, invoke, itself } from "../model/definition.js";
import { arrayOf } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { compareValues } from "../runtime/comparing.js";
import { lack, NEW_LINE, type Reference, raise, tryInto } from "../runtime/exceptions.js";
import { areEqual, type Boxed, bare, box, type DotNetObject, dispose, typeOf } from "../runtime/objects.js";
import { currentRun } from "../runtime/script-run.js";
import { textOf } from "../text/format.js";

/** That of Microsoft's 32-bit runtime. Its 64-bit one, and Mono, each give other numbers. */
function hashOfText(text: string): number {
  const hashes = [0x15051505, 0x15051505];
  for (let index = 0; index < text.length; index += 2) {
    const hash = hashes[(index >> 1) % 2];
    hashes[(index >> 1) % 2] =
      ((hash << 5) + hash + (hash >> 27)) ^ (text.charCodeAt(index) | (text.charCodeAt(index + 1) << 16));
  }
  return (hashes[0] + Math.imul(hashes[1], 1566083941)) | 0;
}

function hashCodeOf(value: unknown): number {
  if (typeof value === "string") return hashOfText(value);
  if (typeof value === "boolean" || typeOf(value).name === "Int32" || typeOf(value).kind === "enum")
    return Number(bare(value));
  return (value as DotNetObject).hashCode?.() ?? lack(`GetHashCode of ${typeOf(value)}`);
}

/** In the order of their values. */
function enumEntries(type: Type): [string, number][] {
  if (type.kind !== "enum") raise("Argument", "Type provided must be an Enum.", "enumType");
  return [...(type.shape.enumValues?.() ?? [])].sort((a, b) => a[1] - b[1]);
}

function parseEnum(type: Type, text: string, ignoresCase: boolean = false): number {
  if (/^\s*[+-]?\d+\s*$/.test(text)) return Number(text);
  const fold = (name: string): string => (ignoresCase ? name.toLowerCase() : name).trim();
  const valueOfName = (name: string): number =>
    enumEntries(type).find(([known]) => fold(known) === fold(name))?.[1] ??
    raise("Argument", `Requested value '${text}' was not found.`);
  return text.split(",").reduce((flags, name) => flags | valueOfName(name), 0);
}

function delegate(header: string, signature: string): Definition {
  return defineType(`delegate System.${header}`, { members: { [signature]: invoke } });
}

const LISTS: readonly string[] = ["A", "A, B", "A, B, C", "A, B, C, D"];

export const CORE_TYPES: readonly Definition[] = [
  defineType<unknown>("class System.Object", {
    keyword: "object",
    prototype: Object.prototype,
    statics: {
      "new()": () => ({}),
      "bool Equals(object, object)": areEqual,
      "bool ReferenceEquals(object, object)": Object.is,
    },
    members: {
      "string ToString()": textOf,
      "bool Equals(object)": areEqual,
      "int GetHashCode()": hashCodeOf,
      "Type GetType()": typeOf,
    },
  }),
  defineType("void System.Void", { keyword: "void" }),
  defineType("class System.ValueType"),
  defineType<unknown>("struct System.Nullable<T>", {
    statics: { "new(T)": itself },
    members: {
      "bool HasValue": (self) => self !== null,
      "T Value": (self) => self ?? raise("InvalidOperation", "Nullable object must have a value."),
      "typed T GetValueOrDefault(T=)": (self, [type]: Type[], fallback?: unknown) => self ?? fallback ?? type.zero,
    },
  }),
  defineType<Boxed>("class System.Enum : ValueType, IComparable, IFormattable, IConvertible", {
    statics: {
      "object Parse(Type, string, bool=)": (type: Type, text: string, ignoresCase?: boolean) =>
        box(parseEnum(type, text, ignoresCase), type),
      "typed bool TryParse<T>(string?, out T)": ([type]: Type[], text: string, result: Reference) =>
        tryInto(result, 0, text, () => parseEnum(type, text)),
      "typed bool TryParse<T>(string?, bool, out T)": (
        [type]: Type[],
        text: string,
        ignoresCase: boolean,
        result: Reference,
      ) => tryInto(result, 0, text, () => parseEnum(type, text, ignoresCase)),
      "string GetName(Type, object)": (type: Type, value: unknown) =>
        enumEntries(type).find((entry) => entry[1] === bare(value))?.[0] ?? null,
      "string[] GetNames(Type)": (type: Type) => enumEntries(type).map(([name]) => name),
      "Array GetValues(Type)": (type: Type) =>
        box(
          enumEntries(type).map(([, value]) => value),
          arrayOf(type),
        ),
      "bool IsDefined(Type, object)": (type: Type, value: unknown) =>
        enumEntries(type).some((entry) => entry.includes(bare(value) as string)),
      "object ToObject(Type, int)": (type: Type, value: number) => box(value, type),
    },
    members: {
      "string ToString(string?)": textOf,
      "bool HasFlag(Enum)": (self, flag: Boxed) => (Number(self.value) & Number(flag.value)) === flag.value,
    },
  }),
  defineType<Type>("class System.Type", {
    members: {
      "string Name": (self) =>
        self.args.length === 0 ? self.name : self.toText().replace(/^[\w.]*\.|(?<=`\d)\[.*/g, ""),
      "string FullName": (self) => self.toText(),
      "string Namespace": (self) => self.shape.namespace ?? null,
      "bool IsEnum": (self) => self.kind === "enum",
      "bool IsArray": (self) => self.kind === "array",
      "bool IsValueType": (self) => self.isValueType,
    },
  }),
  defineType<unknown>("interface System.IComparable", { members: { "int CompareTo(object)": compareValues } }),
  defineType<unknown>("interface System.IComparable<T>", { members: { "int CompareTo(T)": compareValues } }),
  defineType<unknown>("interface System.IEquatable<T>", { members: { "bool Equals(T)": areEqual } }),
  defineType<unknown>("interface System.IFormattable", {
    members: { "string ToString(string?, IFormatProvider)": textOf },
  }),
  defineType("interface System.IConvertible"),
  defineType<DotNetObject>("interface System.IDisposable", { members: { "void Dispose()": dispose } }),
  defineType("class System.Environment", {
    statics: {
      "string NewLine": () => NEW_LINE,
      "int TickCount": () => performance.now() | 0,
      "string MachineName": () => hostname(),
      "string CurrentDirectory": () => currentRun().session.policy.root,
      "string GetEnvironmentVariable(string)": (name: string) =>
        Object.hasOwn(process.env, name) ? process.env[name] : null,
    },
  }),
  delegate("Action", "void Invoke()"),
  delegate("Func<R>", "R Invoke()"),
  ...LISTS.flatMap((list) => [
    delegate(`Action<${list}>`, `void Invoke(${list})`),
    delegate(`Func<${list}, R>`, `R Invoke(${list})`),
  ]),
  delegate("Predicate<T>", "bool Invoke(T)"),
  delegate("Comparison<T>", "int Invoke(T, T)"),
  delegate("Converter<T, R>", "R Invoke(T)"),
];

// What an expression is, once its names are resolved. This folder has C#'s rules for types, and knows no syntax.
import { type Member, type Parameter, Type } from "../../dotnet/model/type.js";
import { invalid } from "../../dotnet/runtime/exceptions.js";
import { call, literal, once, reference } from "./code.js";

/** Somewhere that can be assigned to. `setup` evaluates what leads there, and must come before the other two. */
export interface Slot {
  readonly setup: readonly string[];
  readonly get: string;
  /** The expression's value is the one that is assigned. */
  set(value: string): string;
}

export interface Value {
  readonly is: "value";
  /** It can be an operand of any JavaScript operator as it is. */
  readonly code: string;
  readonly type: Type;
  /** Its code can be evaluated while translating. */
  readonly isConstant?: boolean;
  readonly isNeverNull?: boolean;
  /** The `a + b` of strings that it is. More can join that sum, where nesting would exhaust V8's parser. */
  readonly sum?: string;
  /** For `base`, whose members are not called virtually. */
  readonly isBase?: boolean;
  /** Such as a `readonly` field, or a part of one. A struct's methods get a copy of it. */
  readonly isReadOnly?: boolean;
  locate?(): Slot;
}

/** A lambda or a group of methods, which has no type until it meets a delegate's. */
export interface Callable {
  readonly is: "callable";
  /** What it returns for such parameters, or undefined if it cannot take them. */
  results(parameters: readonly Parameter[]): readonly Value[] | undefined;
  toFunction(signature: Member): string;
}

/** `out var name`, which takes the parameter's type. */
export interface NewVariable {
  readonly is: "variable";
  declare(type: Type): Value;
}

export type Operand = Value | Callable;

export interface Argument {
  readonly operand: Operand | NewVariable;
  readonly passing?: "ref" | "out";
  readonly name?: string;
}

/** Code for a member that a script declares. An instance member has its object first, and a setter its value last. */
export interface Accessors {
  get(args: readonly string[]): string;
  set?(args: readonly string[]): string;
}

export interface ScriptMember extends Member {
  /** Without regard to overrides. */
  readonly direct: Accessors;
  /** Set where the object's class decides what runs. */
  readonly virtual?: Accessors;
  /** Set for a field, whose struct can be changed where it lies. */
  readonly storage?: "readonly" | "plain";
}

export interface ScriptParameter extends Parameter {
  defaultCode?(): string;
}

export const NULL_TYPE: Type = new Type({ kind: "null", name: "null" });

export function value(code: string, type: Type, traits: Partial<Value> = {}): Value {
  return { ...traits, is: "value", code, type };
}

export function constant(held: unknown, type: Type): Value {
  return value(literal(held), type, { isConstant: true, isNeverNull: held !== null });
}

export function variable(name: string, type: Type): Value {
  return value(name, type, { locate: () => ({ setup: [], get: name, set: (code) => `(${name} = ${code})` }) });
}

export function parameterValue(name: string, { type, passing }: Parameter): Value {
  if (passing !== "ref" && passing !== "out") return variable(name, type);
  const get = `${name}.get()`;
  const set = (code: string): string => once(code, (given) => `${name}.set(${given}), ${given}`);
  return value(get, type, { locate: () => ({ setup: [], get, set }) });
}

export function slotOf(target: Value): Slot {
  return target.locate?.() ?? invalid("only a variable, a property or an item can be assigned to");
}

export function zeroOf(type: Type): Value {
  if (type.shape.copy === undefined) return constant(type.zero, type);
  return value(`${reference(type)}.zero`, type);
}

/** A struct that can change is copied wherever it is stored or passed. */
export function copied({ code, type }: Value): string {
  const { copy } = (type.underlying ?? type).shape;
  return copy === undefined ? code : call(copy, code);
}

export function inOrder(setup: readonly string[], code: string): string {
  return setup.length === 0 ? code : `(${[...setup, code].join(", ")})`;
}

export function isScriptMember(member: Member): member is ScriptMember {
  return "direct" in member;
}

/** The method that a delegate's values have. */
export function signatureOf(type: Type): Member | undefined {
  return type.kind === "delegate" ? type.members("Invoke")[0] : undefined;
}

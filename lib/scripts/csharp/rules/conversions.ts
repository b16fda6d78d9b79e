// Implicit conversions and casts (C# 5, chapter 6).
import { BOOL, DOUBLE, INT, STRING, VOID } from "../../dotnet/library.js";
import type { Member, Type } from "../../dotnet/model/type.js";
import { invalid } from "../../dotnet/runtime/exceptions.js";
import { box, unbox } from "../../dotnet/runtime/objects.js";
import { valueOfNullable } from "../../dotnet/runtime/operations.js";
import { call, evaluate, once, reference } from "./code.js";
import { convertNumber, isNumeric, widens } from "./numeric.js";
import { copied, isScriptMember, NULL_TYPE, type Operand, signatureOf, type Value, value } from "./operand.js";

/** Finding a conversion writes nothing, so overloads can be tried freely. This writes it. */
type Conversion = () => string;
type Finder = (source: Value, target: Type) => Conversion | undefined;

export function boxed(source: Value): string {
  const { type, code } = source;
  const isBare = type === STRING || type === BOOL || type === DOUBLE || type === NULL_TYPE || type.name === "Object";
  return isBare ? code : call(box, code, reference(type));
}

/** From `S?` to `T?`, by a conversion from S to T. */
function lifted(source: Value, target: Type, find: Finder): Conversion | undefined {
  const [from, to] = [source.type.underlying, target.underlying];
  if (to === undefined) return undefined;
  if (from === undefined) return find(source, to);
  if (find(value("", from), to) === undefined) return undefined;
  return () => once(source.code, (held) => `${held} === null ? null : ${find(value(held, from), to)?.()}`);
}

function standard(source: Value, target: Type): Conversion | undefined {
  const { type, code } = source;
  if (type === VOID) return undefined;
  if (type === target) return () => copied(source);
  if (type === NULL_TYPE) return target.canBeNull ? () => code : undefined;
  if (widens(source, target)) return () => convertNumber(source, target, false);
  if (target.kind === "enum") return type === INT && source.isConstant && evaluate(code) === 0 ? () => code : undefined;
  if (target.isValueType) return lifted(source, target, standard);
  return (type.underlying ?? type).isA(target) ? () => boxed(source) : undefined;
}

/** By an `implicit` or `explicit` operator of either type (6.4). */
function declared(source: Value, target: Type, names: readonly string[], find: Finder): Conversion | undefined {
  const owners = new Set([source.type.underlying ?? source.type, target.underlying ?? target]);
  const fits = ({ parameters, returns }: Member): boolean =>
    standard(source, parameters[0].type) !== undefined && find(value("", returns), target) !== undefined;
  const operators = [...owners].flatMap((owner) => names.flatMap((name) => owner.members(name))).filter(fits);
  const exact = operators.filter(({ returns }) => returns === target);
  const best = exact.find(({ parameters }) => parameters[0].type === source.type) ?? exact[0] ?? operators[0];
  if (best === undefined) return undefined;
  return () => {
    const given = (standard(source, best.parameters[0].type) as Conversion)();
    const code = isScriptMember(best) ? best.direct.get([given]) : call(best.call as () => unknown, given);
    return (find(value(code, best.returns), target) as Conversion)();
  };
}

function implicit(source: Operand, target: Type): Conversion | undefined {
  if (source.is === "value") return standard(source, target) ?? declared(source, target, ["implicit"], standard);
  const signature = signatureOf(target);
  const results = signature && source.results(signature.parameters);
  if (signature === undefined || results === undefined) return undefined;
  const fits = signature.returns === VOID || results.every((result) => converts(result, signature.returns));
  return fits ? () => source.toFunction(signature) : undefined;
}

export function converts(source: Operand, target: Type): boolean {
  return implicit(source, target) !== undefined;
}

export function typeConverts(source: Type, target: Type): boolean {
  return converts(value("", source), target);
}

function finish(conversion: Conversion | undefined, source: Operand, target: Type): Value {
  if (conversion === undefined)
    invalid(`${source.is === "value" ? source.type : "this function"} cannot be converted to ${target}`);
  if (source.is !== "value") return value(conversion(), target, { isNeverNull: true });
  const staysConstant =
    source.type === target || source.type === NULL_TYPE || isNumeric(target) || target.kind === "enum";
  const isNeverNull = (source.isNeverNull || !source.type.canBeNull) && (source.type.isA(target) || staysConstant);
  return value(conversion(), target, { isConstant: source.isConstant && staysConstant, isNeverNull });
}

export function convert(source: Operand, target: Type): Value {
  return finish(implicit(source, target), source, target);
}

function standardCast(source: Value, target: Type, isChecked: boolean): Conversion | undefined {
  const { type, code } = source;
  const again: Finder = (from, to) => standardCast(from, to, isChecked);
  const [from, to] = [type, target].map((side) => (side.kind === "enum" ? INT : side));
  const direct = standard(source, target);
  if (direct !== undefined || type === VOID || type === NULL_TYPE) return direct;
  if (isNumeric(from) && isNumeric(to)) return () => convertNumber(value(code, from), to, isChecked);
  if (type.isValueType && target.underlying !== undefined) return lifted(source, target, again);
  if (type.underlying !== undefined) return again(value(call(valueOfNullable, code), type.underlying), target);
  const mayBe = (target.underlying ?? target).isA(type) || [type, target].some(({ kind }) => kind === "interface");
  return mayBe && !type.isValueType ? () => call(unbox, boxed(source), reference(target)) : undefined;
}

export function cast(source: Operand, target: Type, isChecked: boolean = false): Value {
  if (source.is !== "value") return convert(source, target);
  const find: Finder = (from, to) => standardCast(from, to, isChecked);
  return finish(find(source, target) ?? declared(source, target, ["implicit", "explicit"], find), source, target);
}

/** The one of their types to which all the values convert (7.5.2.14). */
export function commonType(values: readonly Value[]): Type | undefined {
  const types = [...new Set(values.map(({ type }) => type))].filter((type) => type !== NULL_TYPE);
  const fitting = types.filter((type) => values.every((each) => converts(each, type)));
  return fitting.find((type) => fitting.every((other) => typeConverts(other, type))) ?? fitting[0];
}

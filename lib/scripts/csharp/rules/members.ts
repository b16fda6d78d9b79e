// Writes the use of a member: a call, or the reading and setting of a property (C# 5, 7.5.1 and 7.6.4 to 7.6.6).
import { INT, STRING } from "../../dotnet/library.js";
import type { Implementation, Member, Type } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { notNull, typeOf, withOwnStructs } from "../../dotnet/runtime/objects.js";
import { nullArgument } from "../../dotnet/runtime/operations.js";
import { charged, weighed } from "../../dotnet/runtime/script-run.js";
import { call, literal, newName, once, reference, stash } from "./code.js";
import { boxed, convert } from "./conversions.js";
import {
  type Accessors,
  type Argument,
  constant,
  copied,
  inOrder,
  isScriptMember,
  type ScriptParameter,
  type Slot,
  slotOf,
  type Value,
  value,
} from "./operand.js";
import { type Choice, choose } from "./overloads.js";

export function checked({ code, type, isNeverNull }: Value): string {
  return isNeverNull || type.isValueType ? code : `(${code} ?? ${call(notNull, "null")})`;
}

function receiverCode(member: Member, receiver: Value | undefined): string[] {
  if (member.isStatic) return [];
  if (receiver === undefined) invalid(`${member.owner}.${member.name} is not static, and needs an object`);
  const isField = isScriptMember(member) && member.storage !== undefined;
  const code = receiver.isReadOnly && !isField && receiver.type.needsCopies ? copied(receiver) : checked(receiver);
  return [member.owner === receiver.type || isScriptMember(member) ? code : boxed(value(code, receiver.type))];
}

/** The library's own members call a script's overrides, so through `base` they would never return. */
function inherited({ name, owner }: Member): Accessors {
  if (owner.name !== "Object" || name === "GetHashCode") lack(`base.${name}`);
  if (name === "Equals") return { get: ([self, other]) => `(${self} === ${other})` };
  return { get: ([self]) => call(typeOf, self) + (name === "ToString" ? ".toText()" : "") };
}

/** A call of the library, which is charged to the deadline by what it may have to work through. */
function chargedCall(member: Member, implementation: Implementation, args: readonly string[]): string {
  const { owner, name, isStatic, parameters, returns } = member;
  if (name === "this" ? owner === STRING || owner.name === "IList" : name === "Count" && !isStatic)
    return call(implementation, ...args);
  const given = [...(isStatic ? [] : [owner]), ...parameters.map(({ type }) => type)];
  if (![returns, ...given].every((type) => type.isValueType || type === STRING))
    return call(charged, call(implementation, ...args));
  const isText = (index: number): boolean =>
    given[index] === STRING && parameters[index - Number(!isStatic)]?.passing !== "out";
  return call(implementation, ...args.map((code, index) => (isText(index) ? call(weighed, code) : code)));
}

/** The library shares its structs, so the script gets copies. */
function fromLibrary(code: string, type: Type): string {
  const item = type.kind === "array" ? type.args[0] : undefined;
  return item?.needsCopies ? call(withOwnStructs, code, reference(item)) : copied(value(code, type));
}

function accessorsOf(member: Member, receiver: Value | undefined): Accessors {
  if (isScriptMember(member)) return (receiver?.isBase ? undefined : member.virtual) ?? member.direct;
  if (receiver?.isBase && member.kind === "method") return inherited(member);
  const { call: get, set } = member;
  return {
    get: (args) => fromLibrary(chargedCall(member, get as Implementation, args), member.returns),
    set: set && ((args) => chargedCall(member, set, args)),
  };
}

function referenceTo(target: Value): string {
  const [slot, given] = [slotOf(target), newName("v")];
  const store = slot.set(copied(value(given, target.type)));
  return inOrder(slot.setup, `({ get: () => ${slot.get}, set: (${given}) => ${store} })`);
}

function argumentCode({ operand, passing }: Argument, type: Type, parameter?: ScriptParameter): string {
  if (operand.is === "variable") return referenceTo(operand.declare(type));
  if (passing !== undefined) return referenceTo(operand as Value);
  const { code, isNeverNull } = convert(operand, type);
  if (isNeverNull || parameter?.takesNull !== false) return code;
  return `(${code} ?? ${call(nullArgument, literal(parameter.name))})`;
}

/** One piece of code for each parameter. Named arguments are evaluated in `setup`, in the order of the text. */
export function argumentCodes(choice: Choice, args: readonly Argument[], setup: string[]): string[] {
  const { member, positions, types, isExpanded } = choice;
  const isItem = (position: number): boolean => isExpanded && position === member.parameters.length - 1;
  const isNamed = args.some(({ name }) => name !== undefined);
  const codes = args.map((arg, index) => {
    const position = positions[index];
    const code = argumentCode(arg, types[index], isItem(position) ? undefined : member.parameters[position]);
    return isNamed ? stash(code, setup) : code;
  });
  return member.parameters.map((parameter: ScriptParameter, position) => {
    const given = codes.filter((_, index) => positions[index] === position);
    return isItem(position)
      ? `[${given.join(", ")}]`
      : (given[0] ?? copied(value(parameter.defaultCode?.() as string, parameter.type)));
  });
}

export function useChoice(choice: Choice, receiver: Value | undefined, args: readonly Argument[]): Value {
  const { member } = choice;
  const { returns } = member;
  if (member.constant !== undefined) return constant(member.constant, returns);
  if (member.name === "Length" && (receiver?.type === STRING || receiver?.type.kind === "array"))
    return value(`${checked(receiver)}.length`, INT);
  const setup: string[] = [];
  const codes = [...receiverCode(member, receiver), ...argumentCodes(choice, args, setup)];
  const { get, set } = accessorsOf(member, receiver);
  const locate = (): Slot => {
    if (set === undefined) lack(`setting ${member.owner}.${member.name}`);
    const steps = [...setup];
    const held = codes.map((code) => stash(code, steps));
    return { setup: steps, get: get(held), set: (code) => once(code, (given) => `${set([...held, given])}, ${given}`) };
  };
  const traits = member.kind === "property" ? { locate } : { isNeverNull: member.name === "new" };
  return value(inOrder(setup, get(codes)), returns, traits);
}

export function describeCall(name: string, args: readonly Argument[]): string {
  const types = args.map(({ operand, passing }) =>
    [passing, operand.is === "value" ? operand.type : operand.is === "variable" ? "var" : "a function"]
      .join(" ")
      .trim(),
  );
  return `${name}(${types.join(", ")})`;
}

/** `name` is for the error, when no overload fits. */
export function useMember(
  name: string,
  members: readonly Member[],
  receiver: Value | undefined,
  args: readonly Argument[],
): Value {
  return useChoice(choose(members, args) ?? lack(describeCall(name, args)), receiver, args);
}

export function positional(...operands: Argument["operand"][]): Argument[] {
  return operands.map((operand) => ({ operand }));
}

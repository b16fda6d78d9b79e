// Chooses among the members of one name (C# 5, 7.5.3).
import type { Member, Type } from "../../dotnet/model/type.js";
import { commonType, converts, typeConverts } from "./conversions.js";
import { infer } from "./inference.js";
import { integerKind } from "./numeric.js";
import { type Argument, signatureOf } from "./operand.js";

export interface Choice {
  readonly member: Member;
  /** For each argument, the index of its parameter and the type that it must have. */
  readonly positions: readonly number[];
  readonly types: readonly Type[];
  /** Whether the last arguments are the items of a `params` array. */
  readonly isExpanded: boolean;
  readonly isGeneric: boolean;
}

function positionsOf({ parameters }: Member, args: readonly Argument[], isExpanded: boolean): number[] | undefined {
  const last = parameters.length - 1;
  const positions = args.map(({ name }, index) => {
    if (name !== undefined) return parameters.findIndex((parameter) => parameter.name === name);
    return isExpanded ? Math.min(index, last) : index;
  });
  const isServed = parameters.every(
    ({ isOptional }, index) => isOptional || positions.includes(index) || (isExpanded && index === last),
  );
  return isServed && positions.every((position) => position >= 0 && position <= last) ? positions : undefined;
}

function tryForm(declared: Member, args: readonly Argument[], isExpanded: boolean): Choice | undefined {
  const positions = positionsOf(declared, args, isExpanded);
  if (positions === undefined) return undefined;
  const typesIn = ({ parameters }: Member): Type[] =>
    positions.map((at) =>
      isExpanded && at === parameters.length - 1 ? parameters[at].type.args[0] : parameters[at].type,
    );
  const member = infer(declared, args, typesIn);
  if (member === undefined) return undefined;
  const types = typesIn(member);
  const fits = args.every(({ operand, passing = "value" }, index) => {
    if (passing !== member.parameters[positions[index]].passing.replace("params", "value")) return false;
    if (operand.is === "variable") return true;
    return passing === "value"
      ? converts(operand, types[index])
      : operand.is === "value" && operand.type === types[index];
  });
  return fits ? { member, positions, types, isExpanded, isGeneric: member !== declared } : undefined;
}

function tryMember(member: Member, args: readonly Argument[]): Choice | undefined {
  const hasParams = member.parameters.at(-1)?.passing === "params";
  return tryForm(member, args, false) ?? (hasParams ? tryForm(member, args, true) : undefined);
}

/** Positive where `a` suits a value of type `given` better than `b` does (7.5.3.3). */
function compareTargets(given: Type | undefined, a: Type, b: Type): number {
  if (a === b) return 0;
  if (given === a || given === b) return given === a ? 1 : -1;
  const narrower = Number(typeConverts(a, b)) - Number(typeConverts(b, a));
  const [first, second] = [integerKind(a), integerKind(b)];
  return narrower || (first && second ? Number(first.min < 0) - Number(second.min < 0) : 0);
}

function compareFor({ operand }: Argument, a: Type, b: Type): number {
  if (operand.is !== "callable") return compareTargets(operand.is === "value" ? operand.type : undefined, a, b);
  const [first, second] = [signatureOf(a), signatureOf(b)];
  if (first === undefined || second === undefined) return 0;
  return compareTargets(commonType(operand.results(first.parameters) ?? []), first.returns, second.returns);
}

function isBetter(a: Choice, b: Choice, args: readonly Argument[]): boolean {
  const verdicts = args.map((arg, index) => compareFor(arg, a.types[index], b.types[index]));
  if (verdicts.some((verdict) => verdict !== 0)) return verdicts.every((verdict) => verdict >= 0);
  const extra = a.member.parameters.length - b.member.parameters.length;
  const tieBreak =
    Number(b.isGeneric) - Number(a.isGeneric) ||
    Number(b.isExpanded) - Number(a.isExpanded) ||
    (a.isExpanded ? extra : -extra);
  return tieBreak > 0;
}

const firstOwner = (member: Member): Type => (member.overrides ?? member).owner;

/** `members` has those of a derived type first, and they hide the others if one of them fits (7.6.5.1). */
export function choose(members: readonly Member[], args: readonly Argument[]): Choice | undefined {
  const fitting: Choice[] = [];
  for (const member of members) {
    if (fitting.length > 0 && firstOwner(member) !== firstOwner(fitting[0].member)) continue;
    const choice = tryMember(member, args);
    if (choice !== undefined) fitting.push(choice);
  }
  return fitting.find((choice) => !fitting.some((other) => isBetter(other, choice, args))) ?? fitting[0];
}

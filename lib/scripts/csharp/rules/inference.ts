// Works out the type arguments of a generic method from a call's arguments (C# 5, 7.5.2).
import type { Member, Type } from "../../dotnet/model/type.js";
import { commonType } from "./conversions.js";
import { type Argument, NULL_TYPE, signatureOf, value } from "./operand.js";

type Bounds = ReadonlyMap<Type, Type[]>;

function mentions(type: Type, unknowns: readonly Type[]): boolean {
  return unknowns.includes(type) || type.args.some((arg) => mentions(arg, unknowns));
}

function learn(bounds: Bounds, wanted: Type, given: Type): void {
  if (given === NULL_TYPE) return;
  bounds.get(wanted)?.push(given);
  const match = given.lineage.find(({ name, args }) => name === wanted.name && args.length === wanted.args.length);
  for (const [index, arg] of match?.args.entries() ?? []) learn(bounds, wanted.args[index], arg);
}

/** `typesIn` gives the type that each argument must have, in some instance of the method. */
export function infer(
  method: Member,
  args: readonly Argument[],
  typesIn: (instance: Member) => readonly Type[],
): Member | undefined {
  if (method.generic === undefined) return method;
  const { parameters: unknowns, instantiate } = method.generic;
  const bounds: Bounds = new Map(unknowns.map((unknown) => [unknown, []]));
  const soFar = (): Type[] =>
    unknowns.map((unknown) => commonType((bounds.get(unknown) ?? []).map((type) => value("", type))) ?? unknown);

  const wanted = typesIn(method);
  for (const [index, { operand }] of args.entries()) {
    if (operand.is === "value") learn(bounds, wanted[index], operand.type);
  }
  // A lambda's result is known only once its parameters are.
  for (const [index, { operand }] of args.entries()) {
    if (operand.is !== "callable") continue;
    const signature = signatureOf(typesIn(instantiate(soFar()))[index]);
    if (signature === undefined || signature.parameters.some(({ type }) => mentions(type, unknowns))) return undefined;
    const result = commonType(operand.results(signature.parameters) ?? []);
    if (result !== undefined) learn(bounds, signatureOf(wanted[index])?.returns ?? result, result);
  }
  const found = soFar();
  return found.some((type) => unknowns.includes(type)) ? undefined : instantiate(found);
}

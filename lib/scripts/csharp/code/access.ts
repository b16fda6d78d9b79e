// Names, members, calls and indexing (C# 5, 7.6.2 to 7.6.6).
import { INT, STRING } from "../../dotnet/library.js";
import { typeNamed } from "../../dotnet/model/registry.js";
import type { Member, Parameter, Type } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { indexIn } from "../../dotnet/runtime/operations.js";
import { call, newName, stash, temporary, withTemporaries } from "../rules/code.js";
import { cast, convert } from "../rules/conversions.js";
import { describeCall, positional, useChoice, useMember } from "../rules/members.js";
import { integerKind } from "../rules/numeric.js";
import {
  type Argument,
  constant,
  copied,
  inOrder,
  isScriptMember,
  parameterValue,
  type Slot,
  type Value,
  value,
} from "../rules/operand.js";
import { choose } from "../rules/overloads.js";
import type { Syntax } from "../syntax/syntax.js";
import type { Meaning, MethodGroup, Scope } from "./scope.js";
import { containerNamed, containerWithin, declaredType, simpleName, type TypeScope } from "./type-names.js";

/** The library's classes of extension methods. */
const EXTENDERS: readonly string[] = ["Enumerable", "Extensions"];

export function argumentsOf(list: Syntax | undefined, scope: Scope): Argument[] {
  return (list?.all("argument") ?? []).map((node): Argument => {
    const given = node.parts.at(-1) ?? invalid("an argument is missing");
    const passing = (["ref", "out"] as const).find((word) => node.hasModifier(word));
    const name = node.optional("name")?.name;
    if (given.type !== "declaration_expression") return { operand: scope.operand(given), passing, name };
    const declare = (type: Type): Value => scope.declare(given.field("name").name, type);
    const type = declaredType(given.field("type"), scope.around.types);
    return { operand: type === undefined ? { is: "variable", declare } : declare(type), passing, name };
  });
}

function withTypeArguments(members: readonly Member[], args: readonly Type[]): readonly Member[] {
  if (args.length === 0) return members;
  return members.flatMap(({ generic }) =>
    generic?.parameters.length === args.length ? generic.instantiate(args) : [],
  );
}

function methodGroup(name: string, members: readonly Member[], receiver: Value | undefined): MethodGroup {
  const argumentsFor = (parameters: readonly Parameter[], names: readonly string[] = []): Argument[] =>
    parameters.map((parameter, index) => ({
      operand: parameterValue(names[index] ?? "", parameter),
      passing: parameter.passing === "ref" || parameter.passing === "out" ? parameter.passing : undefined,
    }));
  return {
    is: "callable",
    name,
    members,
    receiver,
    results(parameters: readonly Parameter[]): Value[] | undefined {
      const choice = choose(members, argumentsFor(parameters));
      return choice && [value("", choice.member.returns)];
    },
    toFunction({ parameters, returns }: Member): string {
      const [self, ...names] = [receiver, ...parameters].map(() => newName("v"));
      const body = withTemporaries(() => {
        const result = useMember(
          name,
          members,
          receiver && { ...receiver, code: self, sum: undefined, isReadOnly: false },
          argumentsFor(parameters, names),
        );
        return `return ${returns.kind === "void" ? result.code : convert(result, returns).code};`;
      });
      return `((${self}) => (${names.join(", ")}) => {${body}})(${receiver ? copied(receiver) : ""})`;
    },
  };
}

function isReadOnly(member: Member, receiver: Value | undefined, { around }: Scope): boolean {
  const storage = isScriptMember(member) ? member.storage : undefined;
  if (storage === "readonly" && !(around.isConstructing && member.owner === around.types.owner)) return true;
  return storage !== undefined && receiver?.isReadOnly === true && receiver.type.isValueType;
}

function meaningOfMembers(
  label: string,
  members: readonly Member[],
  receiver: Value | undefined,
  scope: Scope,
): Meaning {
  const usable = receiver === undefined ? members.filter(({ isStatic }) => isStatic) : members;
  const first = usable[0] ?? members[0];
  if (members[0].kind === "property")
    return { ...useMember(label, [first], receiver, []), isReadOnly: isReadOnly(first, receiver, scope) };
  const methods = (usable.length > 0 ? usable : members).filter(({ kind }) => kind === "method");
  return methodGroup(label, methods, receiver);
}

export function named(node: Syntax, scope: Scope): Meaning {
  const { types, self } = scope.around;
  const [name, args] = simpleName(node, types);
  const local = scope.local(name);
  if (local !== undefined) return local;
  for (let level: TypeScope | undefined = types; level !== undefined; level = level.outer) {
    const members = withTypeArguments(level.owner.members(name), args);
    const receiver = level.owner === self?.type ? self : undefined;
    if (members.length === 0) continue;
    // In `Color Color`, the name means the type wherever it cannot mean the member (7.6.4.1).
    const [{ kind, isStatic, returns }] = members;
    if (kind === "property" && !isStatic && receiver === undefined && returns.name === name) break;
    return meaningOfMembers(name, members, receiver, scope);
  }
  return containerNamed(name, args, types);
}

export function memberOf(left: Meaning, node: Syntax, scope: Scope): Meaning {
  const [name, args] = simpleName(node, scope.around.types);
  if (left.is === "callable") invalid(`a function has no member ${name}`);
  const inner = left.is === "value" ? undefined : containerWithin(left, name, args);
  if (inner !== undefined || left.is === "namespace") return inner as Meaning;
  const members = withTypeArguments(left.type.members(name), args);
  const label = `${left.type}.${name}`;
  return members.length === 0
    ? lack(label)
    : meaningOfMembers(label, members, left.is === "value" ? left : undefined, scope);
}

function invoke(callee: Meaning, args: readonly Argument[]): Value {
  if ("members" in callee) return useMember(callee.name, callee.members, callee.receiver, args);
  if (callee.is === "namespace") lack(callee.name);
  if (callee.is !== "value" || callee.type.kind !== "delegate") invalid("what is called is no function");
  return useMember(String(callee.type), callee.type.members("Invoke"), callee, args);
}

/** A method of the value's own, or else an extension method (7.6.5.2). */
function invokeOn(receiver: Value, node: Syntax, list: Syntax, scope: Scope): Value {
  const [name, typeArguments] = simpleName(node, scope.around.types);
  const isCallable = ({ kind, returns }: Member): boolean => kind === "method" || returns.kind === "delegate";
  const own = withTypeArguments(receiver.type.members(name), typeArguments).filter(isCallable);
  const label = `${receiver.type}.${name}`;
  const args = argumentsOf(list, scope);
  if (own[0]?.kind === "property") return invoke(meaningOfMembers(label, own, receiver, scope), args);
  const onObject = own.filter(({ isStatic }) => !isStatic);
  const choice = choose(onObject, args) ?? choose(own, args);
  if (choice !== undefined) return useChoice(choice, receiver, args);
  const extensions = EXTENDERS.flatMap((extender) =>
    withTypeArguments(typeNamed(extender).members(name), typeArguments),
  );
  const all = [...positional(receiver), ...args];
  return useChoice(choose(extensions, all) ?? lack(describeCall(label, args)), undefined, all);
}

/** What stands before the dot or the bracket. */
export function leftOf(node: Syntax, scope: Scope): Meaning {
  return scope.around.tested?.get(node) ?? scope.meaning(node.field("expression"));
}

export function invocation(node: Syntax, scope: Scope): Value {
  const [callee, list] = [node.field("function"), node.field("arguments")];
  if (callee.text === "nameof") return constant(list.text.match(/\w+/g)?.at(-1) ?? "", STRING);
  const name = (callee.child("member_binding_expression") ?? callee).optional("name");
  if (name === undefined || !callee.type.endsWith("access_expression"))
    return invoke(scope.meaning(callee), argumentsOf(list, scope));
  const left = leftOf(callee, scope);
  if (left.is === "value") return invokeOn(left, name, list, scope);
  const method = memberOf(left, name, scope);
  return method.is === "namespace" ? scope.value(callee) : invoke(method, argumentsOf(list, scope));
}

/** An index or a length, which may be of any integer type. */
export function asInt(given: Value): string {
  return (integerKind(given.type) === undefined ? convert(given, INT) : cast(given, INT, true)).code;
}

export function element(target: Value, args: readonly Argument[]): Value {
  const { type } = target;
  if (type.kind !== "array") return useMember(`the indexer of ${type}`, type.members("this"), target, args);
  if (args.length !== type.shape.rank || args.some(({ operand }) => operand.is !== "value"))
    invalid(`the indexes do not suit ${type}`);
  const items = temporary();
  const index = call(indexIn, items, ...args.map(({ operand }) => asInt(operand as Value)));
  const locate = (): Slot => {
    const setup = [`${items} = ${target.code}`];
    const get = `${items}[${stash(index, setup)}]`;
    return { setup, get, set: (code) => `(${get} = ${code})` };
  };
  return value(inOrder([`${items} = ${target.code}`], `${items}[${index}]`), type.args[0], { locate });
}

// Makes members of the declarations in a class (C# 5, 10.4 to 10.12).
import { VOID } from "../../dotnet/library.js";
import { type Member, Type } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { replacementFor } from "../../dotnet/runtime/script-run.js";
import { argumentsOf } from "../code/access.js";
import { initialValue } from "../code/creation.js";
import { checkSyntax, newScope, type Plan, Routine } from "../code/routine.js";
import type { Scope } from "../code/scope.js";
import { resolveType, type TypeScope } from "../code/type-names.js";
import { call, evaluate, literal, once, reference, withOutput } from "../rules/code.js";
import { argumentCodes, describeCall, useChoice } from "../rules/members.js";
import { type Accessors, copied, inOrder, type ScriptParameter, value } from "../rules/operand.js";
import { choose } from "../rules/overloads.js";
import type { Syntax } from "../syntax/syntax.js";
import {
  adopt,
  type DeclaredMember,
  type Field,
  haveSameParameters,
  implementation,
  isDeclared,
  type Layout,
} from "./objects.js";

/** The class that declares the members. */
export interface Home {
  readonly types: TypeScope;
  readonly layout: Layout;
  newKey(): string;
}

export interface Declaration {
  readonly name: string;
  readonly node: Syntax;
  /** For a field, since `int a, b;` declares two. */
  readonly declarator?: Syntax;
}

type Signature = Pick<Member, "kind" | "name" | "owner" | "isStatic" | "returns" | "parameters">;

export function constantOf(node: Syntax, type: Type, scope: Scope): unknown {
  return withOutput(() => {
    checkSyntax(node, scope);
    const { code, isConstant } = scope.converted(node, type);
    const isDefault = node.type === "default_expression" || node.type === "object_creation_expression";
    return isConstant || isDefault ? scope.at(node, () => evaluate(code)) : invalid(`${node.text} is no constant`);
  });
}

export function parametersOf(node: Syntax, types: TypeScope): ScriptParameter[] {
  const list = node.optional("parameters");
  const read = (holder: Syntax, passing: ScriptParameter["passing"]): ScriptParameter => {
    const [type, usual] = [resolveType(holder.field("type"), types), holder.after("=")];
    const defaultCode = usual && ((): string => literal(constantOf(usual, type, newScope(types))));
    return { name: holder.field("name").name, type, passing, takesNull: true, isOptional: !!usual, defaultCode };
  };
  const plain = (list?.all("parameter") ?? []).map((each) =>
    read(each, (["ref", "out", "params"] as const).find((word) => each.hasModifier(word)) ?? "value"),
  );
  // The grammar puts the parts of a `params` parameter into the list itself.
  return list?.child("params") ? [...plain, read(list, "params")] : plain;
}

function signatureOf({ name, node }: Declaration, kind: Member["kind"], types: TypeScope): Signature {
  const returns = resolveType(node.optional("returns") ?? node.field("type"), types);
  const isStatic = node.hasModifier("static");
  return { kind, name, owner: types.owner, isStatic, returns, parameters: parametersOf(node, types) };
}

const bodyOf = (node: Syntax): Syntax | undefined => node.child("block") ?? node.child("arrow_expression_clause");

function throughRoutines(find: (accessor: "getter" | "setter", self: string) => string, canSet: boolean): Accessors {
  const write =
    (accessor: "getter" | "setter") =>
    ([self, ...rest]: readonly string[]): string =>
      once(self, (held) => `${find(accessor, held)}.run(${[held, ...rest].join(", ")})`);
  return { get: write("getter"), set: canSet ? write("setter") : undefined };
}

function callable(signature: Signature, node: Syntax, parts: Partial<DeclaredMember>): DeclaredMember {
  const { owner, name } = signature;
  const { getter, setter } = parts;
  const inherited = node.hasModifier("override") ? owner.base.members(name) : [];
  const overridden = inherited.find((each) => haveSameParameters(each, signature));
  if (node.hasModifier("override") && overridden === undefined) lack(`an override of ${owner.base}.${name}`);
  const isVirtual = node.hasModifier("virtual", "abstract", "override") || owner.kind === "interface";
  const dispatch = (accessor: string, self: string): string =>
    call(implementation, reference(member), self, literal(accessor));
  const missing = (): never => lack(`the body of ${name}`);
  const member: DeclaredMember = {
    ...signature,
    overrides: overridden?.overrides ?? overridden,
    isExplicit: node.child("explicit_interface_specifier") !== undefined,
    direct: {
      // A property without a getter can still be assigned to.
      get: (args) => getter?.call(args) ?? (setter === undefined ? missing() : call(missing)),
      set: setter && ((args) => setter.call(args)),
    },
    virtual: isVirtual && !signature.isStatic ? throughRoutines(dispatch, signature.kind === "property") : undefined,
    ...parts,
  };
  return member;
}

function plainMethod(declaration: Declaration, types: TypeScope): DeclaredMember {
  const { name, node } = declaration;
  const signature = signatureOf(declaration, "method", types);
  const body = bodyOf(node);
  const method = types.outer === undefined && node.type === "method_declaration" ? name : undefined;
  const write = (scope: Scope): string => (node.hasModifier("async") ? lack("async") : scope.statement(body as Syntax));
  const getter = body && new Routine({ ...signature, node, types, method, write });
  if (method === undefined) return callable(signature, node, { getter });
  // The application may stand in for a function of the block itself.
  const own = getter ?? new Routine({ ...signature, node, types, method, write: () => lack(`the body of ${name}`) });
  const get = (args: readonly string[]): string =>
    `(${call(replacementFor, reference(own))} ?? ${reference(own)}.run)(${args.join(", ")})`;
  return callable(signature, node, { getter: own, direct: { get } });
}

export function typeParametersOf(node: Syntax): string[] {
  return node.child("type_parameter_list")?.parts.map((each) => each.field("name").name) ?? [];
}

/** Gives the same thing for the same type arguments. */
export function byTypeArguments<Made>(make: (args: readonly Type[]) => Made): (args: readonly Type[]) => Made {
  const known: [readonly Type[], Made][] = [];
  return (args) => {
    const found = known.find(([earlier]) => earlier.every((type, index) => type === args[index]));
    if (found !== undefined) return found[1];
    const made = make(args);
    known.push([args, made]);
    return made;
  };
}

function method(declaration: Declaration, { types }: Home): DeclaredMember {
  const names = typeParametersOf(declaration.node);
  if (names.length === 0) return plainMethod(declaration, types);
  if (declaration.node.hasModifier("virtual", "abstract", "override")) lack("a virtual generic method");
  const instantiate = byTypeArguments((args) => {
    const bound = new Map([...types.bound, ...names.map((name, index): [string, Type] => [name, args[index]])]);
    return plainMethod(declaration, { ...types, bound });
  });
  const parameters = names.map((name) => new Type({ kind: "parameter", name }));
  return { ...instantiate(parameters), generic: { parameters, instantiate } };
}

function storage(type: Type, isStatic: boolean, first: Syntax | undefined, home: Home): [Field, Required<Accessors>] {
  const write = (scope: Scope): string => `return ${initialValue(first as Syntax, type, scope).code};\n`;
  const initial =
    first && new Routine({ node: first, types: home.types, isStatic: true, parameters: [], returns: type, write });
  const key = home.newKey();
  const get = ([self]: readonly string[]): string => {
    // Who reads the field needs its first value to be translatable, which `check` finds out by this mention.
    if (initial !== undefined) reference(initial);
    return `${isStatic ? `${reference(home)}.layout.statics()` : self}.${key}`;
  };
  return [
    { key, type, isStatic, initial },
    { get, set: (args) => `(${get(args)} = ${args.at(-1)})` },
  ];
}

function field({ name, node, declarator }: Declaration, home: Home): DeclaredMember {
  const { types } = home;
  const returns = resolveType((node.child("variable_declaration") as Syntax).field("type"), types);
  const isStatic = node.hasModifier("static", "const");
  const first = declarator?.after("=");
  const signature: Signature = { kind: "property", name, owner: types.owner, isStatic, returns, parameters: [] };
  if (first !== undefined && node.hasModifier("const")) {
    const held = constantOf(first, returns, newScope(types));
    return { ...signature, constant: held, direct: { get: () => literal(held) } };
  }
  const [field, direct] = storage(returns, isStatic, first, home);
  return { ...signature, field, direct, storage: node.hasModifier("readonly") ? "readonly" : "plain" };
}

function property(declaration: Declaration, home: Home): DeclaredMember {
  const { node } = declaration;
  const { types } = home;
  const signature = signatureOf(declaration, "property", types);
  const { returns, isStatic } = signature;
  const accessors = node.optional("accessors")?.parts ?? [];
  const [getBody, setBody] = [/^get$/, /^(?:set|init)$/].map((word) => {
    const accessor = accessors.find((each) => word.test(each.field("name").text));
    return accessor && bodyOf(accessor);
  });
  const given: ScriptParameter = { name: "value", type: returns, passing: "value", takesNull: true };
  const getting = (write: Plan["write"]): Routine => new Routine({ ...signature, node, types, write });
  const setting = (write: Plan["write"]): Routine =>
    new Routine({ node, types, isStatic, parameters: [...signature.parameters, given], returns: VOID, write });

  const reading = getBody ?? node.child("arrow_expression_clause");
  if (
    reading !== undefined ||
    setBody !== undefined ||
    node.hasModifier("abstract") ||
    types.owner.kind === "interface"
  ) {
    const getter = reading && getting((scope) => scope.statement(reading));
    return callable(signature, node, { getter, setter: setBody && setting((scope) => scope.statement(setBody)) });
  }
  const [field, { get, set }] = storage(returns, isStatic, node.after("="), home);
  const getter = getting(() => `return ${copied(value(get(["self"]), returns))};\n`);
  const setter = setting((scope) => `${set(["self", scope.local("value")?.code as string])};\n`);
  return callable(signature, node, { field, getter, setter });
}

/** The call of `this(…)` or `base(…)`, which comes after the fields' first values. */
function chained(initializer: Syntax | undefined, home: Home, scope: Scope): string {
  const { owner } = home.types;
  const isOwn = initializer?.child("this") !== undefined;
  const target = isOwn ? owner : owner.base;
  const fields = isOwn ? "" : `${reference(home)}.layout.initialize(self);\n`;
  const args = argumentsOf(initializer?.child("argument_list"), scope);
  if (args.length === 0 && (owner.kind === "struct" || target.members("new").length === 0)) return fields;
  const choice = choose(target.members("new"), args) ?? lack(describeCall(`new ${target}`, args));
  if (!isDeclared(choice.member)) return `${fields}${call(adopt, "self", useChoice(choice, undefined, args).code)};\n`;
  const setup: string[] = [];
  const code = choice.member.getter?.call(["self", ...argumentCodes(choice, args, setup)]);
  return `${fields}${inOrder(setup, code as string)};\n`;
}

/** For a class without one, `written` is undefined and `node` is the class. */
export function constructorOf(node: Syntax, written: Syntax | undefined, home: Home): DeclaredMember {
  const { types } = home;
  const [body, parameters] = [written && bodyOf(written), written ? parametersOf(written, types) : []];
  const write = (scope: Scope): string =>
    chained(written?.child("constructor_initializer"), home, scope) +
    (body ? scope.with({ isConstructing: true }).statement(body) : "");
  const getter = new Routine({ node, types, isStatic: false, parameters, returns: VOID, write });
  const get = (args: readonly string[]): string => {
    // Calls may reach these without naming them.
    for (const routine of home.layout.overriding) reference(routine);
    return once(`${reference(home.layout)}.blank()`, (made) => `${getter.call([made, ...args])}, ${made}`);
  };
  const { owner } = types;
  return { kind: "method", name: "new", owner, isStatic: true, returns: owner, parameters, getter, direct: { get } };
}

export function staticConstructorOf(node: Syntax, types: TypeScope): Routine {
  const write = (scope: Scope): string =>
    scope.with({ isConstructing: true }).statement(bodyOf(node) ?? invalid("the constructor has no body"));
  return new Routine({ node, types, isStatic: true, parameters: [], returns: VOID, write });
}

export function memberOf(declaration: Declaration, home: Home): DeclaredMember {
  const { node } = declaration;
  if (node.type.startsWith("event_")) lack("an event");
  if (node.type === "field_declaration") return field(declaration, home);
  if (node.type === "constructor_declaration") return constructorOf(node, node, home);
  return /^(?:property|indexer)/.test(node.type) ? property(declaration, home) : method(declaration, home);
}

/** Under the names that `Type.members` knows. */
export function declarationsIn(node: Syntax): Declaration[] {
  const declarators = node.child("variable_declaration")?.all("variable_declarator");
  if (declarators) return declarators.map((declarator) => ({ name: declarator.parts[0].name, node, declarator }));
  const name = {
    constructor_declaration: node.hasModifier("static") ? undefined : "new",
    indexer_declaration: "this",
    operator_declaration: node.optional("operator")?.text,
    conversion_operator_declaration: node.hasModifier("implicit") ? "implicit" : "explicit",
    method_declaration: node.optional("name")?.name,
    property_declaration: node.optional("name")?.name,
    event_declaration: node.optional("name")?.name,
  }[node.type];
  return name === undefined ? [] : [{ name, node }];
}

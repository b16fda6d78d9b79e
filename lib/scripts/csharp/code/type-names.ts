// Finds the type or namespace that a name means (C# 5, 3.8).
import { arrayOf, findType, isNamespace, nullableOf } from "../../dotnet/model/registry.js";
import type { Type } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import type { Syntax } from "../syntax/syntax.js";

/** The class, and perhaps the generic method, in which a name stands. */
export interface TypeScope {
  readonly owner: Type;
  readonly outer: TypeScope | undefined;
  /** What the type parameters stand for. Generic code is translated anew for each list of type arguments. */
  readonly bound: ReadonlyMap<string, Type>;
  readonly usings: readonly string[];
}

/** A namespace may be one that we know nothing of. That shows only when a type or a value is wanted. */
export type Container =
  { readonly is: "type"; readonly type: Type } | { readonly is: "namespace"; readonly name: string };

/** .NET compiles blocks inside System.Xml.Xsl.CompiledQuery, so `IO.Path` needs no `System.` before it. */
const ENCLOSING: readonly string[] = ["System.Xml.Xsl.", "System.Xml.", "System."];

/** Of an identifier, or of one with type arguments. */
export function simpleName(node: Syntax, scope: TypeScope): [name: string, args: Type[]] {
  if (node.type !== "generic_name") return [node.name, []];
  const [name, list] = node.parts;
  return [name.name, list.parts.map((arg) => resolveType(arg, scope))];
}

function nestedIn(owner: Type, name: string, args: readonly Type[]): Type | undefined {
  for (const { shape } of owner.lineage) {
    const type = shape.nested?.(name, args);
    if (type !== undefined) return type;
  }
  return undefined;
}

function libraryType(name: string, args: readonly Type[], namespaces: readonly string[]): Type | undefined {
  const type = findType(name, args);
  return type?.name === name && namespaces.includes(type.shape.namespace ?? "") ? type : undefined;
}

export function containerNamed(name: string, args: readonly Type[], scope: TypeScope): Container {
  let type: Type | undefined;
  for (let level: TypeScope | undefined = scope; level !== undefined; level = level.outer)
    type ??= level.bound.get(name) ?? nestedIn(level.owner, name, args);
  type ??= libraryType(name, args, scope.usings);
  if (type !== undefined) return { is: "type", type };
  return { is: "namespace", name: (ENCLOSING.find((prefix) => isNamespace(prefix + name)) ?? "") + name };
}

export function containerWithin(outer: Container, name: string, args: readonly Type[]): Container | undefined {
  const type = outer.is === "type" ? nestedIn(outer.type, name, args) : libraryType(name, args, [outer.name]);
  if (type !== undefined) return { is: "type", type };
  return outer.is === "type" ? undefined : { is: "namespace", name: `${outer.name}.${name}` };
}

export function unknownName(name: string): never {
  const [first] = name.split(".");
  const namespace = findType(first)?.shape.namespace;
  return namespace === undefined ? lack(name) : invalid(`${first} needs <msxsl:using namespace="${namespace}"/>`);
}

function resolveContainer(node: Syntax, scope: TypeScope): Container {
  const [first, second] = node.parts;
  switch (node.type) {
    case "identifier":
    case "generic_name":
      return containerNamed(...simpleName(node, scope), scope);
    case "alias_qualified_name":
      return { is: "namespace", name: second.name };
    case "qualified_name":
    case "member_access_expression":
      return containerWithin(resolveContainer(first, scope), ...simpleName(second, scope)) ?? lack(node.text);
    default:
      return { is: "type", type: resolveType(node, scope) };
  }
}

/** The brackets of `int[][,]`, from left to right, and the type before them. */
export function splitArrayType(node: Syntax): [item: Syntax, ranks: Syntax[]] {
  const ranks: Syntax[] = [];
  let item = node;
  for (; item.type === "array_type"; item = item.field("type")) ranks.unshift(item.field("rank"));
  return [item, ranks];
}

export function resolveType(node: Syntax, scope: TypeScope): Type {
  if (node.type === "predefined_type") return findType(node.text) ?? lack(`the type ${node.text}`);
  if (node.type === "nullable_type") return nullableOf(resolveType(node.field("type"), scope));
  if (node.type === "array_type") {
    const [item, ranks] = splitArrayType(node);
    return ranks.reduceRight((type, rank) => arrayOf(type, rank.all(",").length + 1), resolveType(item, scope));
  }
  if (!/^identifier$|_name$|^member_access/.test(node.type)) lack(`the type ${node.text}`);
  const found = resolveContainer(node, scope);
  return found.is === "type" ? found.type : unknownName(found.name);
}

/** Undefined for `var`. */
export function declaredType(node: Syntax, scope: TypeScope): Type | undefined {
  return node.type === "implicit_type" ? undefined : resolveType(node, scope);
}

// Makes types of a script's declarations (C# 5, chapters 10 to 15). The blocks of one namespace are a class too.
// Everything is worked out when it is first asked for, so what we lack fails only those that use it.
import { INT, OBJECT } from "../../dotnet/library.js";
import { invoke } from "../../dotnet/model/definition.js";
import { typeNamed } from "../../dotnet/model/registry.js";
import { type Member, Type, type TypeKind } from "../../dotnet/model/type.js";
import { attempt, fail, invalid, lack, Unsupported } from "../../dotnet/runtime/exceptions.js";
import { newScope } from "../code/routine.js";
import { resolveType, type TypeScope } from "../code/type-names.js";
import { constant } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import {
  byTypeArguments,
  constantOf,
  constructorOf,
  type Declaration,
  declarationsIn,
  type Home,
  memberOf,
  parametersOf,
  staticConstructorOf,
  typeParametersOf,
} from "./members.js";
import { type DeclaredMember, type Fields, Layout } from "./objects.js";

const TYPE_DECLARATION = /^(class|struct|interface|enum|delegate)_declaration$/;
/** The library's interfaces through which it calls a script's objects. */
const OPEN_INTERFACES = /^I(?:Comparable|Comparer|Equatable|EqualityComparer|Disposable|Enumerable|Enumerator)$/;
const NAMESPACE = "System.Xml.Xsl.CompiledQuery";

const classes = new WeakMap<Type, ScriptClass>();
/** Fields are numbered, so that no name of a script's becomes a property. */
let fieldCount = 0;

function enumType(node: Syntax, name: string, outer: TypeScope): Type {
  if (/long|uint|Int64|UInt32/.test(node.child("base_list")?.text ?? "")) lack("an enum that is wider than int");
  const [values, scope] = [new Map<string, number>(), newScope(outer)];
  let next = 0;
  for (const member of node.field("body").all("enum_member_declaration")) {
    const given = member.optional("value");
    if (given !== undefined) next = constantOf(given, INT, scope) as number;
    values.set(member.field("name").name, next);
    scope.bind(member.field("name").name, constant(next++, INT));
  }
  const declared = (name: string): Member[] =>
    values.has(name)
      ? [{ kind: "property", name, owner, isStatic: true, returns: owner, parameters: [], constant: values.get(name) }]
      : [];
  const isFlags = node.all("attribute_list").some(({ text }) => /\bFlags/.test(text));
  const bases = (): Type[] => [typeNamed("Enum")];
  const owner: Type = new Type({
    kind: "enum",
    namespace: NAMESPACE,
    name,
    isFlags,
    bases,
    declared,
    enumValues: () => values,
  });
  return owner;
}

function delegateType(node: Syntax, name: string, types: TypeScope): Type {
  const signature = (): Member => {
    const [returns, parameters] = [resolveType(node.field("type"), types), parametersOf(node, types)];
    return { kind: "method", name: "Invoke", owner, isStatic: false, returns, parameters, call: invoke };
  };
  const declared = (member: string): Member[] => (member === "Invoke" ? [signature()] : []);
  const owner: Type = new Type({ kind: "delegate", namespace: NAMESPACE, name, bases: () => [OBJECT], declared });
  return owner;
}

function nestedType(node: Syntax, args: readonly Type[], outer: TypeScope): Type {
  const kind = TYPE_DECLARATION.exec(node.type)?.[1] as TypeKind;
  const { name } = node.field("name");
  const bound = new Map(typeParametersOf(node).map((parameter, index) => [parameter, args[index]]));
  if (node.hasModifier("partial")) lack("a partial class");
  if (kind === "enum") return enumType(node, name, outer);
  if (kind === "delegate") return delegateType(node, name, { ...outer, outer, bound });
  const nodes = node.field("body").parts;
  const made = new ScriptClass(
    kind,
    name,
    node.field("name"),
    nodes,
    { ...outer, outer, bound },
    node.child("base_list"),
  );
  return made.type;
}

export class ScriptClass implements Home {
  readonly type: Type;
  readonly types: TypeScope;
  readonly declarations: readonly Declaration[];
  private readonly members: Map<Declaration, DeclaredMember | Unsupported> = new Map();
  private readonly nestedTypes: Map<string, (args: readonly Type[]) => Type> = new Map();
  /** What is being worked out, and so must not be needed for that. */
  private readonly open: Set<object> = new Set();
  private laidOut: Layout | undefined = undefined;

  /** `node` is the place of its errors. */
  constructor(
    kind: TypeKind,
    name: string,
    private readonly node: Syntax,
    private readonly nodes: readonly Syntax[],
    around: Omit<TypeScope, "owner">,
    private readonly baseList?: Syntax,
  ) {
    const asStruct = {
      zero: (): Fields => this.layout.blank(),
      copy: (object: Fields | null): Fields | null => object && this.layout.copy(object),
    };
    this.type = new Type({
      kind,
      namespace: NAMESPACE,
      name,
      args: [...around.bound.values()],
      bases: () => this.bases(),
      declared: (member) => this.declared(member),
      nested: (inner, args) => this.nestedTypes.get(`${inner}/${args.length}`)?.(args),
      ...(kind === "struct" && asStruct),
    });
    this.types = { ...around, owner: this.type };
    this.declarations = nodes.flatMap(declarationsIn);
    for (const inner of nodes.filter(({ type }) => TYPE_DECLARATION.test(type))) {
      const make = byTypeArguments((args) => this.opened(inner, () => nestedType(inner, args, this.types)));
      this.nestedTypes.set(`${inner.optional("name")?.name}/${typeParametersOf(inner).length}`, make);
    }
    classes.set(this.type, this);
  }

  get layout(): Layout {
    if (this.laidOut === undefined) {
      // The block's own functions are many, and the library calls none of them.
      const isNeeded = ({ node }: Declaration): boolean =>
        !node.hasModifier("const") && (this.types.outer !== undefined || node.type !== "method_declaration");
      const members = this.declarations.filter(isNeeded).flatMap((declaration) => {
        const member = this.member(declaration);
        if (member instanceof Unsupported && declaration.node.hasModifier("override")) fail(member);
        return member instanceof Unsupported ? [] : member;
      });
      const first = this.nodes.find((each) => each.type === "constructor_declaration" && each.hasModifier("static"));
      const inherited = classes.get(this.type.base)?.layout;
      this.laidOut = new Layout(this.type, inherited, members, first && staticConstructorOf(first, this.types));
    }
    return this.laidOut;
  }

  newKey(): string {
    return `f${fieldCount++}`;
  }

  member(declaration: Declaration): DeclaredMember | Unsupported {
    let member = this.members.get(declaration);
    if (member === undefined) {
      const { node, name } = declaration;
      const scope = newScope(
        this.types,
        this.types.outer === undefined && node.type === "method_declaration" ? name : undefined,
      );
      member = attempt(() => scope.at(node, () => this.opened(declaration, () => memberOf(declaration, this))));
      this.members.set(declaration, member);
    }
    return member;
  }

  private opened<Result>(subject: object, work: () => Result): Result {
    if (this.open.has(subject)) invalid("a declaration depends on itself");
    this.open.add(subject);
    try {
      return work();
    } finally {
      this.open.delete(subject);
    }
  }

  private bases(): Type[] {
    const { outer, bound } = this.types;
    const around = { ...(outer as TypeScope), outer, bound };
    return this.opened(this, () => {
      const bases = this.baseList?.parts.map((base) => resolveType(base, around)) ?? [];
      for (const base of bases) {
        const isOpen = base.kind === "interface" ? OPEN_INTERFACES.test(base.name) : base.shape.prototype !== undefined;
        if (!isOpen && !classes.has(base)) lack(`a class that derives from ${base}`);
        // This fails where the base derives from this class.
        void base.lineage;
      }
      if (bases[0]?.kind === "class") return bases;
      return [this.type.kind === "struct" ? typeNamed("ValueType") : OBJECT, ...bases];
    });
  }

  /** An overload whose signature has a type that we lack is left out, since no argument can have that type. */
  private declared(name: string): DeclaredMember[] {
    const all = this.declarations.filter((each) => each.name === name).map((each) => this.member(each));
    if (all.length === 0 && name === "new" && this.type.kind === "class")
      return [constructorOf(this.node, undefined, this)];
    const usable = all.filter((member): member is DeclaredMember => !(member instanceof Unsupported));
    if (usable.length === 0 && all.length > 0) fail(all[0] as Unsupported);
    return usable.sort((a, b) => Number(a.isExplicit === true) - Number(b.isExplicit === true));
  }
}

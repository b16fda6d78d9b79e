// Types and their members. The translator resolves against them, and running code uses the same objects for casts.

export type TypeKind = "class" | "struct" | "enum" | "interface" | "delegate" | "array" | "parameter" | "null" | "void";

/** An instance member takes its object first. */
export type Implementation = (...args: never[]) => unknown;

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly passing: "value" | "ref" | "out" | "params";
  /** Otherwise null is an ArgumentNullException, which spares each implementation the check. */
  readonly takesNull: boolean;
  readonly isOptional?: boolean;
}

/** A constructor is the static method "new", an indexer the property "this", and an operator is named by its sign. */
export interface Member {
  readonly kind: "method" | "property";
  readonly name: string;
  readonly owner: Type;
  readonly isStatic: boolean;
  readonly returns: Type;
  readonly parameters: readonly Parameter[];
  readonly constant?: unknown;
  /** For the library's members. A script's own have none. */
  readonly call?: Implementation;
  readonly set?: Implementation;
  /** The virtual member that it stands in for. */
  readonly overrides?: Member;
  /** For a generic method, until its type arguments are known. */
  readonly generic?: { readonly parameters: readonly Type[]; instantiate(args: readonly Type[]): Member };
}

export interface TypeShape {
  readonly kind: TypeKind;
  readonly namespace?: string;
  readonly name: string;
  /** C#'s own word for it, such as `int`. */
  readonly keyword?: string;
  /** The type arguments, or an array's element type. */
  readonly args?: readonly Type[];
  readonly rank?: number;
  readonly isFlags?: boolean;
  /** The prototype of a script's class that derives from this one. */
  readonly prototype?: object;
  /** The base class first. */
  bases?(): readonly Type[];
  declared?(name: string): readonly Member[];
  enumValues?(): ReadonlyMap<string, number>;
  /** A struct's default value. */
  zero?(args: readonly Type[]): unknown;
  /** For a script's struct. The library's own never change, and so need no copies. */
  copy?(value: never): unknown;
  /** A type that a script's class declares. */
  nested?(name: string, args: readonly Type[]): Type | undefined;
}

export class Type {
  readonly kind: TypeKind;
  readonly name: string;
  readonly args: readonly Type[];
  private ancestors: readonly Type[] | undefined = undefined;
  private readonly membersByName: Map<string, readonly Member[]> = new Map();

  constructor(readonly shape: TypeShape) {
    this.kind = shape.kind;
    this.name = shape.name;
    this.args = shape.args ?? [];
  }

  get isValueType(): boolean {
    return this.kind === "struct" || this.kind === "enum";
  }

  /** The T of `T?`. */
  get underlying(): Type | undefined {
    return this.kind === "struct" && this.name === "Nullable" ? this.args[0] : undefined;
  }

  get canBeNull(): boolean {
    return !this.isValueType || this.underlying !== undefined;
  }

  /** Whether its values are structs that can change. */
  get needsCopies(): boolean {
    return (this.underlying ?? this).shape.copy !== undefined;
  }

  get zero(): unknown {
    return this.kind === "enum" ? 0 : (this.shape.zero?.(this.args) ?? null);
  }

  /** Itself, and all that it derives from or implements, nearest first and `object` last. */
  get lineage(): readonly Type[] {
    if (this.ancestors === undefined) {
      const all = [...new Set([this, ...(this.shape.bases?.() ?? []).flatMap((base) => base.lineage)])];
      this.ancestors = all.sort((a, b) => Number(a.shape.keyword === "object") - Number(b.shape.keyword === "object"));
    }
    return this.ancestors;
  }

  /** The class that it derives from. `object` has none. */
  get base(): Type {
    return this.lineage.find((type) => type !== this && type.kind === "class") as Type;
  }

  /** Whether a reference to this type is also one to `target`. Arrays and sequences are covariant (C# 5, 13.1.3.2). */
  isA(target: Type): boolean {
    if (this.lineage.includes(target)) return true;
    if (target.kind !== "array" && target.name !== "IEnumerable") return false;
    return this.lineage.some(
      ({ name, args: [item], shape }) =>
        name === target.name &&
        shape.rank === target.shape.rank &&
        item?.isValueType === false &&
        target.args.length === 1 &&
        item.isA(target.args[0]),
    );
  }

  /** What `foreach` gives, unless that is `object`. */
  get itemType(): Type | undefined {
    return this.lineage.find(({ name, args }) => name === "IEnumerable" && args.length === 1)?.args[0];
  }

  /** Its own members first, then the inherited ones. */
  members(name: string): readonly Member[] {
    let found = this.membersByName.get(name);
    if (found === undefined) {
      found = (name === "new" ? [this] : this.lineage).flatMap(({ shape }) => shape.declared?.(name) ?? []);
      this.membersByName.set(name, found);
    }
    return found;
  }

  /** As C# writes it, for messages. */
  toString(): string {
    if (this.kind === "array") return `${this.args[0]}${this.brackets}`;
    if (this.underlying !== undefined) return `${this.underlying}?`;
    return this.shape.keyword ?? (this.args.length === 0 ? this.name : `${this.name}<${this.args.join(", ")}>`);
  }

  /** As .NET prints it. */
  toText(): string {
    const args = this.args.map((arg) => arg.toText());
    if (this.kind === "array") return args[0] + this.brackets;
    const name = [this.shape.namespace, this.name].filter(Boolean).join(".");
    return args.length === 0 ? name : `${name}\`${args.length}[${args.join(",")}]`;
  }

  private get brackets(): string {
    return `[${",".repeat((this.shape.rank ?? 1) - 1)}]`;
  }
}

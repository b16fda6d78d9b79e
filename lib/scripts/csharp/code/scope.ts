// What the translation of a statement or an expression can see. The files of this folder reach each other through it.
import { BOOL } from "../../dotnet/library.js";
import type { Member, Type } from "../../dotnet/model/type.js";
import { DotNetException, fail, invalid, type Place, Unsupported } from "../../dotnet/runtime/exceptions.js";
import { declare, newName } from "../rules/code.js";
import { convert } from "../rules/conversions.js";
import { type Callable, type Operand, type Value, variable } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import { type Container, resolveType, type TypeScope, unknownName } from "./type-names.js";

export interface MethodGroup extends Callable {
  readonly name: string;
  readonly members: readonly Member[];
  readonly receiver: Value | undefined;
}

export type Meaning = Operand | MethodGroup | Container;

/** One method, accessor or first value of a field, while it is being translated. */
export interface Unit {
  /** The block's function that it is, which an export could replace. */
  readonly method: string | undefined;
  /** The generated variable `at` is the index of the running statement's. */
  readonly places: Place[];
  readonly problems: Unsupported[];
  meaningOf(node: Syntax, scope: Scope): Meaning;
  statement(node: Syntax, scope: Scope): string;
}

export interface Surroundings {
  readonly unit: Unit;
  readonly types: TypeScope;
  readonly self?: Value;
  /** What `return` converts to. For a lambda that is being tried, the list that gathers its results. */
  readonly returns: Type | Value[];
  /** In an iterator, the type of its items. */
  readonly yields?: Type;
  readonly isChecked?: boolean;
  /** In a constructor, which may change the `readonly` fields of its class. */
  readonly isConstructing?: boolean;
  readonly breakLabel?: string;
  readonly continueLabel?: string;
  /** The variable with the exception that `throw;` throws again. */
  readonly handling?: string;
  /** The code for a `goto`, by the label or the case's value. */
  readonly jumps?: ReadonlyMap<unknown, string>;
  readonly switchType?: Type;
  /** For each `?.` that the code is behind, the value that was not null. */
  readonly tested?: ReadonlyMap<Syntax, Value>;
}

export class Scope {
  /** A variable whose declaration could not be translated fails the statements that use it. */
  private readonly locals: Map<string, Value | Unsupported> = new Map();
  private readonly generated: string[] = [];

  constructor(
    readonly around: Surroundings,
    private readonly parent?: Scope,
    private readonly isBlock: boolean = true,
  ) {}

  /** Writes code that has variables of its own. They come first, so that no jump can pass their declarations. */
  block(changes: Partial<Surroundings>, write: (inner: Scope) => string): string {
    const inner = new Scope({ ...this.around, ...changes }, this);
    const code = write(inner);
    return `{\n${declare(inner.generated)}${code}}\n`;
  }

  /** Its variables are this scope's. */
  with(changes: Partial<Surroundings>): Scope {
    return new Scope({ ...this.around, ...changes }, this, false);
  }

  bind(name: string, meaning: Value | Unsupported): void {
    if (this.isBlock) this.locals.set(name, meaning);
    else this.parent?.bind(name, meaning);
  }

  declare(name: string, type: Type): Value {
    if (!this.isBlock) return (this.parent as Scope).declare(name, type);
    const local = variable(newName("v"), type);
    this.generated.push(local.code);
    this.bind(name, local);
    return local;
  }

  local(name: string): Value | undefined {
    const found = this.locals.get(name) ?? this.parent?.local(name);
    return found instanceof Unsupported ? fail(found) : found;
  }

  type(node: Syntax): Type {
    return resolveType(node, this.around.types);
  }

  meaning(node: Syntax): Meaning {
    return this.at(node, () => this.around.unit.meaningOf(node, this));
  }

  operand(node: Syntax): Operand {
    const meaning = this.meaning(node);
    if (meaning.is === "value" || meaning.is === "callable") return meaning;
    return this.at(node, () =>
      meaning.is === "type" ? invalid(`the type ${meaning.type} is used as a value`) : unknownName(meaning.name),
    );
  }

  value(node: Syntax): Value {
    const operand = this.operand(node);
    return operand.is === "value" ? operand : invalid("a function is used as a value");
  }

  converted(node: Syntax, type: Type): Value {
    return convert(this.operand(node), type);
  }

  condition(node: Syntax): string {
    return this.converted(node, BOOL).code;
  }

  statement(node: Syntax): string {
    return this.around.unit.statement(node, this);
  }

  placeOf({ place }: Syntax): Place {
    const { method } = this.around.unit;
    return () => ({ ...place(), method });
  }

  /** An expression that notes which line is running. */
  mark(node: Syntax): string {
    return `at = ${this.around.unit.places.push(this.placeOf(node)) - 1}`;
  }

  /** Gives what cannot be translated the place of `node`, unless it has a closer one. */
  at<Result>(node: Syntax, translate: () => Result): Result {
    try {
      return translate();
    } catch (thrown) {
      // Working out a constant may throw, as `1 / 0` does.
      const problem =
        thrown instanceof DotNetException ? new Unsupported(`cannot be translated: ${thrown.message}`) : thrown;
      if (problem instanceof Unsupported) problem.place ??= this.placeOf(node);
      throw problem;
    }
  }
}

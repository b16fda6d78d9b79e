import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ITEMS } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { DECIMAL, DOUBLE, INTEGER } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { cast } from "../../../runtime/xpath/v3/values/casts.js";
import { isNcName, type QName } from "../../../xml/names.js";
import { converted } from "../terms/conversions.js";
import { filter } from "../terms/filters.js";
import {
  type Callee,
  type CallSite,
  curlyArray,
  dynamicCall,
  functionItem,
  lookup,
  mapConstructor,
  namedReference,
  squareArray,
  staticCall,
} from "../terms/function-items.js";
import {
  constant,
  contextTerm,
  type FocusType,
  NOTHING,
  reference,
  type TypedVariable,
  variableOfType,
} from "../terms/primaries.js";
import type { Term } from "../terms/term.js";
import { StepParser } from "./steps.js";
import { KIND_TESTS } from "./types.js";

/** Appendix A.3 of XPath 3.1. */
const RESERVED: ReadonlySet<string> = new Set([
  ...KIND_TESTS,
  ..."array empty-sequence function if item map switch typeswitch".split(" "),
]);

export interface LetBinding {
  readonly focus: FocusType | undefined;
  readonly standIn: () => Term | undefined;
  /** Some reference reads the variable itself. */
  isNeeded: boolean;
}

/** Primary and postfix expressions, sections 3.1 and 3.2 of XPath 3.1. */
export abstract class PrimaryParser extends StepParser {
  /** The variables that the expression itself binds, innermost last. */
  private readonly bound: TypedVariable[] = [];

  protected readonly lets: Map<TypedVariable, LetBinding> = new Map();

  protected abstract single(): Term;

  protected get site(): CallSite {
    return { context: this.surroundings.context, focus: this.focus };
  }

  protected withVariables<Result>(variables: readonly TypedVariable[], read: () => Result): Result {
    this.bound.push(...variables);
    const result = read();
    this.bound.length -= variables.length;
    return result;
  }

  protected variableName(): QName {
    this.expect("$");
    return this.name("");
  }

  protected postfix(): Term {
    let result = this.primary();
    for (;;) {
      if (this.isAt("[")) result = filter(result, this.predicate(result.sequence.item));
      else if (this.isAt("(")) result = dynamicCall(result, this.argumentList());
      else if (this.accept("?")) result = lookup(result, this.key());
      else return result;
      this.nest();
    }
  }

  protected primary(): Term {
    const { kind, text } = this;
    if (kind === "string" || kind === "number") {
      this.advance();
      return constant(
        kind === "string" ? text : cast(text, /e/i.test(text) ? DOUBLE : text.includes(".") ? DECIMAL : INTEGER),
      );
    }
    if (kind === "name") return this.keywordOrCall();
    if (this.isAt("$")) return this.variable();
    if (this.isAt("(")) return this.between("(", ")");
    if (this.accept(".")) return contextTerm(this.focus);
    if (this.accept("[")) return squareArray(this.listUpTo("]", () => this.single()));
    if (this.accept("?")) return lookup(contextTerm(this.focus), this.key());
    return this.unexpected("an expression");
  }

  /** `first` is what an arrow passes. */
  protected call(...first: Term[]): Term {
    const { start } = this;
    if (RESERVED.has(this.text)) this.unexpected("a function's name");
    const name = this.name(FUNCTION_NAMESPACE);
    if (first.length === 0 && this.accept("#")) {
      if (this.kind !== "number" || !/^\d+$/.test(this.text)) this.unexpected("the number of arguments");
      const callee = this.callee(name, Number(this.text), start);
      this.advance();
      return namedReference(callee, name, this.site);
    }
    const args = [...first, ...this.argumentList()];
    return staticCall(this.callee(name, args.length, start), name, args, this.site);
  }

  /** A placeholder is undefined. */
  protected argumentList(): (Term | undefined)[] {
    this.expect("(");
    return this.listUpTo(")", () => {
      const isPlaceholder = (this.isFollowedBy(",") || this.isFollowedBy(")")) && this.accept("?");
      return isPlaceholder ? undefined : this.single();
    });
  }

  protected callee(name: QName, arity: number, start: number): Callee {
    const callee = this.surroundings.function(name, arity, start);
    return typeof callee === "string" ? this.fail(callee, "XPST0017", start) : callee;
  }

  private between(open: string, close: string): Term {
    this.expect(open);
    const inner = this.isAt(close) ? NOTHING : this.expression();
    this.expect(close);
    return inner;
  }

  private variable(): Term {
    const { start } = this;
    const name = this.variableName();
    const own = this.bound.findLast((variable) => variable.name === name.expanded);
    const runsOnce = this.focus === this.surroundings.focus && this.bound.length === 0;
    const found = own === undefined ? this.surroundings.variable(name, start, runsOnce) : this.referenceTo(own);
    return typeof found === "string" ? this.fail(found, "XPST0008", start) : found;
  }

  private referenceTo(variable: TypedVariable): Term {
    const binding = this.lets.get(variable);
    if (binding === undefined) return reference(variable);
    const standIn = binding.focus === this.focus && variable === this.bound.at(-1) ? binding.standIn() : undefined;
    binding.isNeeded ||= standIn === undefined;
    return standIn ?? reference(variable);
  }

  private keywordOrCall(): Term {
    if (this.isFollowedBy("(") && this.accept("function")) return this.inlineFunction();
    if (!this.isFollowedBy("{")) return this.call();
    if (this.accept("array")) return curlyArray(this.between("{", "}"));
    this.expect("map");
    this.expect("{");
    return mapConstructor(
      this.listUpTo("}", () => {
        const key = this.single();
        this.expect(":");
        return [key, this.single()] as const;
      }),
    );
  }

  private inlineFunction(): Term {
    const { start } = this;
    this.expect("(");
    const parameters = this.listUpTo(")", () =>
      variableOfType(this.variableName().expanded, this.accept("as") ? this.sequenceType() : ANY_ITEMS),
    );
    if (new Set(parameters.map(({ name }) => name)).size < parameters.length)
      this.fail("Two parameters have the same name.", "XQST0039", start);
    const result = this.accept("as") ? this.sequenceType() : ANY_ITEMS;
    const body = this.withVariables(parameters, () => this.withFocus(undefined, () => this.between("{", "}")));
    return functionItem(undefined, parameters, result, converted(body, result, role("The result of the function")));
  }

  /** What follows `?`. Undefined stands for `*`. */
  private key(): Term | undefined {
    // In `map { $a?b:c }` the colon belongs to the map.
    if (this.kind === "name" && this.text.includes(":") && !this.text.startsWith("Q{"))
      this.shorten(this.text[0] === "*" ? "symbol" : "name", this.text.indexOf(":"));
    if (this.accept("*")) return undefined;
    if (this.isAt("(")) return this.between("(", ")");
    const { kind, text } = this;
    if (!(kind === "name" ? isNcName(text) : kind === "number" && /^\d+$/.test(text)))
      this.unexpected('a name, an integer, "*" or "("');
    this.advance();
    return constant(kind === "name" ? text : cast(text, INTEGER));
  }
}

import { excerpt, type XmlTransformError } from "../base/errors.js";
import { didYouMean } from "../base/text/suggest.js";
import type { NodeTest } from "../runtime/xpath/nodes.js";
import { type NamespaceScope, splitQName } from "../xml/names.js";
import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, TEXT } from "../xml/tree.js";
import { Scanner } from "./scanner.js";
import { AXES, type Axis, type Expression, type Signature, type Step, type Variable } from "./syntax.js";

/** What is known where an expression is written. */
export interface StaticContext {
  readonly namespaces: NamespaceScope;
  /** Forwards-compatible mode: a bad call is an error only if it is evaluated. */
  readonly isLenient: boolean;
  /** `index` is where in the expression the fault lies. */
  fail(reason: string, index: number): never;
  /** For a fault that other engines let pass. It may throw; or it gives the error, for the case that it is reached. */
  tolerate(reason: string, index: number): XmlTransformError;
  /** Hears that the expression has something of a later XPath, in forwards-compatible mode. */
  needsV3?(): void;
  /** Gives the variable, or says why there is none. */
  variable(expanded: string, written: string): Variable | string;
  /** Gives the function, or says why there is none. */
  function(uri: string, local: string): Signature | string;
}

const KIND_TESTS: ReadonlyMap<string, NodeTest> = new Map([
  ["node", {}],
  ["text", { kind: TEXT }],
  ["comment", { kind: COMMENT }],
  ["processing-instruction", { kind: PROCESSING_INSTRUCTION }],
]);

const HINTS: readonly [RegExp, string][] = [
  [/^[\u2018\u2019\u201C\u201D]/, "Replace the curly quotes with straight ones."],
  [/^["']/, "This string has no closing quote."],
  [/^&&?/, 'Write "and".'],
  [/^\|/, 'Write "or" between conditions; "|" joins node-sets.'],
  [/^=/, 'Compare with a single "=".'],
  [/^!/, "Write not(…)."],
  [/^[{}]/, "Braces belong only in attribute value templates; here, write the expression alone."],
  [/^\$/, 'A variable\'s name must follow "$" directly.'],
  [/^\u00A0/, "This is a no-break space; replace it with an ordinary one."],
  [
    /^(?:eq|ne|lt|le|gt|ge|to|then|return|satisfies|idiv|except|intersect)\b/,
    'This is XPath 2.0, which runs under engine: "xslt3".',
  ],
];

export const ANY_DESCENDANT_OR_SELF: Step = { axis: "descendant-or-self", test: {}, predicates: [] };

/** The part of the grammar that expressions and XSLT's patterns share: one step of a path. */
export abstract class StepParser {
  protected readonly scanner: Scanner;
  /** The error for an undeclared prefix in the expression that is being read, which then cannot be evaluated. */
  protected unresolved: XmlTransformError | undefined = undefined;

  constructor(
    source: string,
    protected readonly context: StaticContext,
  ) {
    this.scanner = new Scanner(source);
  }

  protected abstract expression(): Expression;

  protected accept(symbol: string): boolean {
    if (!this.scanner.isAt(symbol)) return false;
    this.scanner.advance();
    return true;
  }

  protected expect(symbol: string): void {
    if (!this.accept(symbol)) this.unexpected(`"${symbol}"`);
  }

  protected unexpected(expected: string): never {
    const { kind, text, source, start } = this.scanner;
    const found = kind === "end" ? "the end" : excerpt(kind === "variable" ? `$${text}` : text);
    const hint = kind === "string" || kind === "variable" ? undefined : HINTS.find(([sign]) => sign.test(text))?.[1];
    return this.context.fail(
      `Expected ${expected} but found ${found} in ${excerpt(source)}.${hint ? ` ${hint}` : ""}`,
      start,
    );
  }

  /** The current token's namespace URI and local name. */
  protected resolveName(): [uri: string, local: string] {
    const [prefix, local] = splitQName(this.scanner.text);
    const uri = prefix === "" ? "" : this.context.namespaces.lookup(prefix);
    if (uri !== undefined) return [uri, local];
    const reason = `The prefix "${prefix}" is not declared. Bind it to its namespace, as with xmlns:${prefix}="…".`;
    this.unresolved ??= this.context.tolerate(reason, this.scanner.start);
    return [prefix, local];
  }

  protected isAtCall(): boolean {
    const { scanner } = this;
    return scanner.kind === "name" && scanner.isFollowedBy("(") && !KIND_TESTS.has(scanner.text);
  }

  protected isAtStep(): boolean {
    const { scanner } = this;
    return scanner.kind === "name" || scanner.isAt("*") || scanner.isAt("@") || scanner.isAt(".") || scanner.isAt("..");
  }

  protected step(): Step {
    if (this.accept(".")) return { axis: "self", test: {}, predicates: [] };
    if (this.accept("..")) return { axis: "parent", test: {}, predicates: [] };
    const axis = this.axis();
    const test = this.nodeTest(axis === "attribute" ? ATTRIBUTE : axis === "namespace" ? NAMESPACE : ELEMENT);
    return { axis, test, predicates: this.predicates() };
  }

  protected predicates(): Expression[] {
    const predicates: Expression[] = [];
    while (this.accept("[")) {
      predicates.push(this.expression());
      this.expect("]");
    }
    return predicates;
  }

  private axis(): Axis {
    const { scanner } = this;
    if (this.accept("@")) return "attribute";
    if (scanner.kind !== "name" || !scanner.isFollowedBy("::")) return "child";
    const axis = AXES.find((name) => name === scanner.text);
    if (axis === undefined) {
      return this.context.fail(`There is no axis "${scanner.text}".${didYouMean(scanner.text, AXES)}`, scanner.start);
    }
    scanner.advance();
    scanner.advance();
    return axis;
  }

  private nodeTest(principalKind: number): NodeTest {
    const { scanner } = this;
    if (this.accept("*")) return { kind: principalKind };
    if (scanner.kind !== "name" || this.isAtCall()) this.unexpected("a node's name, *, node() or text()");
    if (scanner.isFollowedBy("(")) return this.kindTest();
    const [uri, local] = this.resolveName();
    scanner.advance();
    return local === "*" ? { kind: principalKind, uri } : { kind: principalKind, uri, local };
  }

  private kindTest(): NodeTest {
    const { scanner } = this;
    let test = KIND_TESTS.get(scanner.text) as NodeTest;
    scanner.advance();
    this.expect("(");
    if (test.kind === PROCESSING_INSTRUCTION && scanner.kind === "string") {
      test = { kind: PROCESSING_INSTRUCTION, uri: "", local: scanner.text };
      scanner.advance();
    }
    this.expect(")");
    return test;
  }
}

// What an expression of a page's code is known to be.
import { quoted } from "../generated-code.js";

export interface Constant {
  readonly is: "constant";
  readonly value: string | number | boolean | null;
}

/** Known only when the page renders. */
export interface Computed {
  readonly is: "computed";
  /** TypeScript, which can stand wherever an argument can. */
  readonly code: string;
  readonly type: "string" | "number" | "boolean";
  readonly mayBeMissing?: boolean;
  /** It needs parentheses to be an operand. */
  readonly isCompound?: boolean;
  /** The variables that it reads: `query`, `title` and the props of a user control. */
  readonly reads: readonly string[];
  /** Set where it is one of two values, which may each be a file's path. */
  readonly choice?: { readonly test: Computed; readonly yes: Scalar; readonly no: Scalar };
  /** Set for a test of whether a value is there, or whether it has any text. */
  readonly asks?: { readonly about: Computed; readonly operator: "??" | "||"; readonly isNegated: boolean };
}

export type Scalar = Constant | Computed;

/** Its fields are in the `State`, so that the branches of an `if` can be compared. */
export interface Instance {
  readonly is: "instance";
  /** Its class, in lower case; or "control". */
  readonly type: string;
  readonly id: string;
}

/** A dotted name that is no variable, such as `request.querystring`, in lower case. */
export interface Name {
  readonly is: "name";
  readonly path: string;
}

export interface Transform {
  readonly is: "transform";
  readonly documentSource?: Scalar;
  readonly documentContent?: Scalar;
  readonly transformSource?: Scalar;
  readonly params: ReadonlyMap<string, Scalar>;
  readonly keepsSpace?: boolean;
}

export type Value = Scalar | Instance | Name | Transform | { readonly is: "unknown" };

/** Variables by their names, and fields as `id.field`. */
export type State = Map<string, Value>;

export const UNKNOWN: Value = { is: "unknown" };
export const NULL: Constant = { is: "constant", value: null };

export const constant = (value: Constant["value"]): Constant => ({ is: "constant", value });

export function isScalar(value: Value | undefined): value is Scalar {
  return value?.is === "constant" || value?.is === "computed";
}

export function textIn(value: Value | undefined): string | undefined {
  return value?.is === "constant" && typeof value.value === "string" ? value.value : undefined;
}

export function codeOf(value: Scalar): string {
  if (value.is === "computed") return value.code;
  return typeof value.value === "string" ? quoted(value.value) : String(value.value ?? undefined);
}

export function operandOf(value: Scalar): string {
  return value.is === "computed" && value.isCompound ? `(${value.code})` : codeOf(value);
}

export function typeOf(value: Scalar): string {
  return value.is === "computed" ? value.type : typeof (value.value ?? "");
}

const mayBeMissing = (value: Scalar): boolean =>
  value.is === "computed" ? !!value.mayBeMissing : value.value === null;

export function computed(
  code: string,
  type: Computed["type"],
  from: readonly Scalar[],
  traits?: Partial<Computed>,
): Computed {
  return {
    is: "computed",
    code,
    type,
    reads: from.flatMap((part) => (part.is === "computed" ? part.reads : [])),
    ...traits,
  };
}

/** As `ToString` gives it, with nothing for null. */
export function asText(value: Scalar): Scalar {
  if (value.is === "constant")
    return constant(typeof value.value === "boolean" ? (value.value ? "True" : "False") : String(value.value ?? ""));
  if (value.mayBeMissing) return asText(otherwise(value, constant("")));
  return value.type === "string" ? value : computed(`String(${value.code})`, "string", [value]);
}

export function joined(parts: readonly Scalar[]): Scalar {
  const texts = parts.map(asText).filter((part) => textIn(part) !== "");
  if (texts.every((part) => part.is === "constant")) return constant(texts.map(textIn).join(""));
  // A choice among paths must stay one, to be checked against the site's files.
  const [only, ...others] = texts.filter((part) => part.is === "computed");
  if (only.choice !== undefined && others.length === 0) {
    const around = (branch: Scalar): Scalar => joined(texts.map((part) => (part === only ? branch : part)));
    const [yes, no] = [around(only.choice.yes), around(only.choice.no)];
    if (yes.is === "constant" && no.is === "constant") return either(only.choice.test, yes, no);
  }
  return texts.length === 1 ? only : computed(texts.map(operandOf).join(" + "), "string", texts, { isCompound: true });
}

export function otherwise(value: Scalar, fallback: Scalar, operator: "??" | "||" = "??"): Scalar {
  if (value.is === "constant") return value.value === null ? fallback : value;
  if (operator === "??" && (!value.mayBeMissing || codeOf(fallback) === "undefined")) return value;
  const traits = { isCompound: true, mayBeMissing: mayBeMissing(fallback) };
  return computed(`${operandOf(value)} ${operator} ${operandOf(fallback)}`, value.type, [value, fallback], traits);
}

export function either(test: Scalar, yes: Scalar, no: Scalar): Scalar {
  if (test.is === "constant") return test.value ? yes : no;
  if (codeOf(yes) === codeOf(no)) return yes;
  const [present, absent] = test.asks?.isNegated ? [no, yes] : [yes, no];
  if (test.asks?.about.code === codeOf(present)) return otherwise(present, absent, test.asks.operator);
  const type = typeOf(codeOf(yes) === "undefined" ? no : yes) as Computed["type"];
  return computed(
    `${test.choice ? operandOf(test) : test.code} ? ${operandOf(yes)} : ${codeOf(no)}`,
    type,
    [test, yes, no],
    {
      isCompound: true,
      mayBeMissing: mayBeMissing(yes) || mayBeMissing(no),
      choice: { test, yes, no },
    },
  );
}

/** Whether it is there, or with `||` whether it has any text. */
export function isGiven(about: Scalar, operator: "??" | "||", isNegated: boolean = false): Scalar {
  if (about.is === "constant")
    return constant((about.value !== null && (operator === "??" || about.value !== "")) !== isNegated);
  if (operator === "??" && !about.mayBeMissing) return constant(!isNegated);
  const code =
    operator === "??"
      ? `${operandOf(about)} ${isNegated ? "===" : "!=="} undefined`
      : `${isNegated ? "!" : "!!"}${operandOf(about)}`;
  return computed(code, "boolean", [about], { isCompound: operator === "??", asks: { about, operator, isNegated } });
}

export function negated(test: Scalar): Scalar {
  if (test.is === "constant") return constant(!test.value);
  return test.asks
    ? isGiven(test.asks.about, test.asks.operator, !test.asks.isNegated)
    : computed(`!${operandOf(test)}`, "boolean", [test]);
}

function compared(left: Scalar, right: Scalar): Value {
  if (left.is === "constant")
    return right.is === "constant" ? constant(left.value === right.value) : compared(right, left);
  if (right.is === "constant" && right.value === null) return isGiven(left, "??", true);
  if (typeOf(left) !== typeOf(right)) return UNKNOWN;
  return computed(`${operandOf(left)} === ${operandOf(right)}`, "boolean", [left, right], { isCompound: true });
}

export function operated(sign: string, left: Scalar, right: Scalar): Value {
  if (sign === "??") return otherwise(left, right);
  if (sign === "+") return [left, right].some((side) => typeOf(side) === "string") ? joined([left, right]) : UNKNOWN;
  if (sign === "==" || sign === "!=") {
    const same = compared(left, right);
    return sign === "!=" && isScalar(same) ? negated(same) : same;
  }
  if (sign !== "&&" && sign !== "||") return UNKNOWN;
  if (left.is === "constant") return left.value === (sign === "&&") ? right : left;
  if (right.is === "constant") return right.value === (sign === "&&") ? left : right;
  return computed(`${operandOf(left)} ${sign} ${operandOf(right)}`, "boolean", [left, right], { isCompound: true });
}

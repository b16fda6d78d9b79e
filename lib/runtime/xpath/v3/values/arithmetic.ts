// The arithmetic operators, as appendix B.2 of XPath 3.1 maps them to sections 4.2, 8.4 and 9.7 of Functions and Operators.
import {
  type AtomicType,
  DATE_TIME,
  DAY_TIME_DURATION,
  DOUBLE,
  FLOAT,
  INTEGER,
  isNumericType,
  UNTYPED,
  YEAR_MONTH_DURATION,
} from "./atomic-types.js";
import { textToDouble } from "./casts.js";
import { addMonths, addSeconds, type DateTime, restrictTo, secondsBetween } from "./dates.js";
import { divideDecimals } from "./decimals.js";
import { Duration } from "./durations.js";
import { fail } from "./errors.js";
import { Atomic, type AtomicItem, double, type Integer, typeOf, unwrap } from "./items.js";
import {
  commonNumericType,
  type Decimal,
  decimal,
  decimalToInteger,
  float,
  integer,
  toDecimal,
  toDouble,
} from "./numbers.js";

export type Operator = "+" | "-" | "*" | "div" | "idiv" | "mod";

function divisionByZero(): never {
  return fail("FOAR0001", "A number is divided by zero.");
}

function onIntegers(operator: Exclude<Operator, "div">, left: bigint, right: bigint): Integer {
  if (operator === "+") return integer(left + right);
  if (operator === "-") return integer(left - right);
  if (operator === "*") return integer(left * right);
  if (right === 0n) divisionByZero();
  return integer(operator === "idiv" ? left / right : left % right);
}

function onDecimals(operator: Operator, left: Decimal, right: Decimal): AtomicItem {
  if (operator === "+") return decimal(left.plus(right));
  if (operator === "-") return decimal(left.minus(right));
  if (operator === "*") return decimal(left.times(right));
  if (right.c[0] === 0) divisionByZero();
  if (operator === "div") return decimal(divideDecimals(left, right));
  const rest = left.mod(right);
  return operator === "mod" ? decimal(rest) : decimalToInteger(left.minus(rest).div(right));
}

function onDoubles(
  operator: Operator,
  left: number,
  right: number,
  box: (value: number) => Atomic<number>,
): AtomicItem {
  if (operator === "+") return box(left + right);
  if (operator === "-") return box(left - right);
  if (operator === "*") return box(left * right);
  if (operator === "div") return box(left / right);
  if (operator === "mod") return box(left % right);
  if (right === 0) divisionByZero();
  const quotient = Math.trunc(box(left / right).value);
  return Number.isFinite(quotient)
    ? integer(BigInt(quotient))
    : fail("FOAR0002", "The result of idiv is not a finite number.");
}

function onNumbers(operator: Operator, left: AtomicItem, right: AtomicItem): AtomicItem {
  const type = commonNumericType(typeOf(left), typeOf(right));
  if (type === DOUBLE) return onDoubles(operator, toDouble(left), toDouble(right), double);
  if (type === FLOAT) return onDoubles(operator, Math.fround(toDouble(left)), Math.fround(toDouble(right)), float);
  if (type !== INTEGER || operator === "div") return onDecimals(operator, toDecimal(left), toDecimal(right));
  return onIntegers(operator, BigInt(unwrap<Integer>(left)), BigInt(unwrap<Integer>(right)));
}

function isOrderedDuration(type: AtomicType): boolean {
  return type === YEAR_MONTH_DURATION || type === DAY_TIME_DURATION;
}

function scaleDuration(operator: "*" | "div", { type, value }: Atomic<Duration>, by: AtomicItem): AtomicItem {
  const factor = toDouble(by);
  if (Number.isNaN(factor)) fail("FOCA0005", "A duration cannot be multiplied or divided by NaN.");
  if (operator === "*" ? !Number.isFinite(factor) : factor === 0) fail("FODT0002", "The duration is too long.");
  if (type === YEAR_MONTH_DURATION) {
    return new Atomic(
      type,
      Duration.ofMonths(Math.round(operator === "*" ? value.months * factor : value.months / factor)),
    );
  }
  if (!Number.isFinite(factor)) return new Atomic(type, Duration.ofSeconds(0));
  const seconds = operator === "*" ? value.seconds.times(toDecimal(by)) : divideDecimals(value.seconds, toDecimal(by));
  return new Atomic(type, Duration.ofSeconds(seconds.round(9)));
}

function onDurations(operator: Operator, type: AtomicType, left: Duration, right: Duration): AtomicItem | undefined {
  if (operator === "div") {
    const length = ({ months, seconds }: Duration): Decimal => seconds.plus(months);
    return onDecimals(operator, length(left), length(right));
  }
  if (operator !== "+" && operator !== "-") return undefined;
  const sign = operator === "+" ? 1 : -1;
  return new Atomic(
    type,
    new Duration(left.months + sign * right.months, left.seconds.plus(right.seconds.times(sign))),
  );
}

function onDate(operator: Operator, { type, value }: Atomic<DateTime>, other: AtomicItem): AtomicItem | undefined {
  const { family } = type;
  const otherType = typeOf(other);
  if ((family !== "dateTime" && family !== "date" && family !== "time") || (operator !== "+" && operator !== "-"))
    return undefined;
  if (otherType.family === family && operator === "-") {
    return new Atomic(DAY_TIME_DURATION, Duration.ofSeconds(secondsBetween(value, unwrap(other))));
  }
  if (!isOrderedDuration(otherType) || (family === "time" && otherType === YEAR_MONTH_DURATION)) return undefined;
  const { months, seconds } = unwrap<Duration>(other);
  const sign = operator === "+" ? 1 : -1;
  const moved = addSeconds(
    addMonths(value, sign * months),
    (family === "time" ? seconds.mod(86_400) : seconds).times(sign),
  );
  return new Atomic(family === "dateTime" ? DATE_TIME : type, restrictTo(family, moved));
}

function onTimes(operator: Operator, left: AtomicItem, right: AtomicItem): AtomicItem | undefined {
  const [leftType, rightType] = [typeOf(left), typeOf(right)];
  if (!isOrderedDuration(leftType)) {
    if (operator === "*" && isNumericType(leftType) && isOrderedDuration(rightType))
      return onTimes(operator, right, left);
    return typeof left === "object" ? onDate(operator, left as Atomic<DateTime>, right) : undefined;
  }
  if (leftType === rightType) return onDurations(operator, leftType, unwrap(left), unwrap(right));
  if (isNumericType(rightType)) {
    return operator === "*" || operator === "div"
      ? scaleDuration(operator, left as Atomic<Duration>, right)
      : undefined;
  }
  return operator === "+" && typeof right === "object" ? onDate(operator, right as Atomic<DateTime>, left) : undefined;
}

export function untypedAsDouble(item: AtomicItem): AtomicItem {
  return typeof item === "object" && item.type === UNTYPED ? double(textToDouble(item.value as string)) : item;
}

export function calculate(operator: Operator, first: AtomicItem, second: AtomicItem): AtomicItem {
  const [left, right] = [untypedAsDouble(first), untypedAsDouble(second)];
  if (isNumericType(typeOf(left)) && isNumericType(typeOf(right))) return onNumbers(operator, left, right);
  return (
    onTimes(operator, left, right) ??
    fail("XPTY0004", `"${operator}" cannot combine an ${typeOf(left).name} with an ${typeOf(right).name}.`)
  );
}

// Each operator first tries small integers, in a function short enough for V8 to inline. Adding 0 turns -0 into 0.

export function add(left: AtomicItem, right: AtomicItem): AtomicItem {
  const isSmall = typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left + right);
  return isSmall ? left + right : calculate("+", left, right);
}

function subtract(left: AtomicItem, right: AtomicItem): AtomicItem {
  const isSmall = typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left - right);
  return isSmall ? left - right : calculate("-", left, right);
}

function multiply(left: AtomicItem, right: AtomicItem): AtomicItem {
  const isSmall = typeof left === "number" && typeof right === "number" && Number.isSafeInteger(left * right);
  return isSmall ? left * right + 0 : calculate("*", left, right);
}

function divide(left: AtomicItem, right: AtomicItem): AtomicItem {
  return calculate("div", left, right);
}

function divideWhole(left: AtomicItem, right: AtomicItem): AtomicItem {
  const isSmall = typeof left === "number" && typeof right === "number" && right !== 0;
  return isSmall ? (left - (left % right)) / right + 0 : calculate("idiv", left, right);
}

function modulo(left: AtomicItem, right: AtomicItem): AtomicItem {
  const isSmall = typeof left === "number" && typeof right === "number" && right !== 0;
  return isSmall ? (left % right) + 0 : calculate("mod", left, right);
}

export const OPERATORS: Readonly<Record<Operator, (left: AtomicItem, right: AtomicItem) => AtomicItem>> = {
  "+": add,
  "-": subtract,
  "*": multiply,
  div: divide,
  idiv: divideWhole,
  mod: modulo,
};

/** Unary plus and minus. */
export function withSign(given: AtomicItem, sign: 1 | -1): AtomicItem {
  const item = untypedAsDouble(given);
  if (!isNumericType(typeOf(item)))
    fail("XPTY0004", `Found an ${typeOf(item).name} after a sign, where a number is expected.`);
  return multiply(item, sign);
}

// Exact decimals. big.js does the arithmetic, but it reads and writes every number through text, which would take most
// of a validator's time. So the common cases work on its documented fields: the digits `c`, exponent `e` and sign `s`.
import Big from "big.js";

export type Decimal = Big;

/** A constructor of our own, so that its settings are not shared with the application. */
export const Decimal: Big.BigConstructor = Big();

const ZERO: Decimal = new Decimal(0);
/** The least that section 4.2 of Functions and Operators allows. */
const PLACES_OF_A_QUOTIENT = 18;
/** A double holds so many digits, and these powers of ten, exactly. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN: readonly number[] = Array.from({ length: EXACT_DIGITS + 1 }, (_, power) => Number(`1e${power}`));

/** `digits` do not start with a zero, and `exponent` is the first one's power of ten. */
function fromDigits(sign: number, digits: number[], exponent: number): Decimal {
  while (digits.length > 0 && digits[digits.length - 1] === 0) digits.pop();
  if (digits.length === 0) return ZERO;
  const value = new Decimal(ZERO);
  value.s = sign;
  value.e = exponent;
  value.c = digits;
  return value;
}

/** Undefined for text that is no xs:decimal, white space around one included. */
export function parseDecimal(text: string): Decimal | undefined {
  const digits: number[] = [];
  const start = text[0] === "-" || text[0] === "+" ? 1 : 0;
  let point = -1;
  for (let index = start; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 48;
    if (digit === -2 && point === -1) point = index;
    else if (digit < 0 || digit > 9) return undefined;
    else if (digit > 0 || digits.length > 0) digits.push(digit);
  }
  if (text.length === start + Number(point !== -1)) return undefined;
  return fromDigits(text[0] === "-" ? -1 : 1, digits, digits.length - (point === -1 ? 1 : text.length - point));
}

export function decimalToDouble(value: Decimal): number {
  const { c, e, s } = value;
  const places = c.length - e - 1;
  if (c.length > EXACT_DIGITS || Math.abs(places) > EXACT_DIGITS) return value.toNumber();
  let whole = 0;
  for (let index = 0; index < c.length; index++) whole = whole * 10 + c[index];
  return s * (places < 0 ? whole * POWERS_OF_TEN[-places] : whole / POWERS_OF_TEN[places]) + 0;
}

export function divideDecimals(left: Decimal, right: Decimal): Decimal {
  if (right.c.length === 1 && right.c[0] === 1) return fromDigits(left.s * right.s, left.c.slice(), left.e - right.e);
  const scale = ({ c, e }: Decimal): number => c.length - e - 1;
  Decimal.DP = PLACES_OF_A_QUOTIENT + Math.max(0, scale(left) - scale(right));
  return left.div(right);
}

const DECIMAL = /^[ \t\r\n]*-?(?:\d+(?:\.\d*)?|\.\d+)[ \t\r\n]*$/;
const POWERS_OF_TEN: readonly number[] = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));

/** XPath's `number()` of a string: no exponent, no plus sign, no hexadecimal. */
export function parseNumber(text: string): number {
  const { length } = text;
  // Up to 15 digits are exact in a double, so one division rounds them correctly.
  if (length > 0 && length <= 15) {
    let digits = 0;
    let point = -1;
    let index = 0;
    for (; index < length; index++) {
      const digit = text.charCodeAt(index) - 48;
      if (digit >= 0 && digit <= 9) digits = digits * 10 + digit;
      else if (digit === -2 && point === -1 && length > 1) point = index;
      else break;
    }
    if (index === length) return point === -1 ? digits : digits / POWERS_OF_TEN[length - 1 - point];
  }
  return DECIMAL.test(text) ? Number(text) : Number.NaN;
}

/** XPath's `string()` of a number: the shortest digits that identify it, and never an exponent. */
export function numberToString(value: number): string {
  const text = String(value);
  const size = Math.abs(value);
  if ((size >= 1e-6 && size < 1e21) || !text.includes("e")) return text;
  const [mantissa, exponent] = String(size).split("e");
  const digits = mantissa.replace(".", "");
  const power = Number(exponent);
  const sign = value < 0 ? "-" : "";
  return sign + (power < 0 ? `0.${"0".repeat(-power - 1)}${digits}` : digits.padEnd(power + 1, "0"));
}

/** A number in decimal: 12.5 has the digits "125", and its point after 2 of them. Zero has no digits. */
export interface Digits {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly point: number;
}

function trimmed(isNegative: boolean, digits: string, point: number): Digits {
  let { length } = digits;
  while (digits[length - 1] === "0") length--;
  return length === 0
    ? { isNegative: false, digits: "", point: 0 }
    : { isNegative, digits: digits.slice(0, length), point };
}

/** Reads what JavaScript and big.js write, such as "-1.25e+1". */
export function digitsOf(text: string): Digits {
  const isNegative = text[0] === "-";
  const [mark, dot] = [text.indexOf("e"), text.indexOf(".")];
  const end = mark < 0 ? text.length : mark;
  const whole = text.slice(Number(isNegative), dot < 0 ? end : dot);
  const all = dot < 0 ? whole : whole + text.slice(dot + 1, end);
  let first = 0;
  while (all[first] === "0") first++;
  const point = whole.length - first + (mark < 0 ? 0 : Number(text.slice(mark + 1)));
  return trimmed(isNegative, all.slice(first), point);
}

/** Keeps `count` digits, and rounds half away from zero. What rounds to zero loses its sign. */
export function roundDigits(number: Digits, count: number): Digits {
  const { isNegative, digits, point } = number;
  if (count >= digits.length) return number;
  if (count < 0 || digits[count] < "5") return trimmed(isNegative, digits.slice(0, Math.max(0, count)), point);
  let last = count - 1;
  while (digits[last] === "9") last--;
  if (last < 0) return { isNegative, digits: "1", point: point + 1 };
  return { isNegative, digits: digits.slice(0, last) + (Number(digits[last]) + 1), point };
}

/** Empty for a number below 1. */
export function wholePart({ digits, point }: Digits): string {
  return point <= 0 ? "" : digits.slice(0, point).padEnd(point, "0");
}

export function fractionPart({ digits, point }: Digits): string {
  return point < 0 ? "0".repeat(-point) + digits : digits.slice(point);
}

/** How many digits lie to the right of each group separator. The last size repeats, unless it is 0. */
export function groupPositions(length: number, sizes: readonly number[]): number[] {
  const positions: number[] = [];
  for (let position = 0; ; ) {
    const size = sizes[Math.min(positions.length, sizes.length - 1)];
    position += size;
    if (!(size > 0) || position >= length) return positions;
    positions.push(position);
  }
}

/** A number in decimal: 12.5 has the digits "125", and its point after 2 of them. Zero has no digits. */
export interface Digits {
  readonly isNegative: boolean;
  readonly digits: string;
  readonly point: number;
}

/** Reads what JavaScript and big.js write, such as "-1.25e+1". */
export function digitsOf(text: string): Digits {
  const [, minus, whole, fraction = "", exponent = 0] = /^(-?)(\d*)(?:\.(\d*))?(?:e(.+))?$/.exec(text) ?? [];
  const significant = (whole + fraction).replace(/^0+/, "");
  const digits = significant.replace(/0+$/, "");
  if (digits === "") return { isNegative: false, digits, point: 0 };
  return { isNegative: minus !== "", digits, point: significant.length - fraction.length + Number(exponent) };
}

/** Keeps `count` digits, and rounds half away from zero. What rounds to zero loses its sign. */
export function roundDigits(number: Digits, count: number): Digits {
  const { isNegative, digits, point } = number;
  if (count >= digits.length) return number;
  const kept = count < 0 ? 0n : BigInt(digits.slice(0, count) || 0) + (digits[count] >= "5" ? 1n : 0n);
  return digitsOf(`${isNegative ? "-" : ""}${kept}e${point - count}`);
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

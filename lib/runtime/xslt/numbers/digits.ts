/** Rewrites ASCII digits in the script whose zero is given. */
export function inScriptOf(digits: string, zero: string): string {
  if (zero === "0") return digits;
  const base = zero.codePointAt(0) as number;
  return digits.replace(/\d/g, (digit) => String.fromCodePoint(Math.min(base + Number(digit), 0x10ffff)));
}

/** Groups ASCII digits from the right. A size of 0 means no groups. */
export function groupDigits(digits: string, size: number, separator: string, zero: string): string {
  let grouped = "";
  let end = digits.length;
  for (; size > 0 && end > size; end -= size)
    grouped = separator + inScriptOf(digits.slice(end - size, end), zero) + grouped;
  return inScriptOf(digits.slice(0, end), zero) + grouped;
}

// Decimal digits in any script, and their grouping. This folder has the pictures of format-integer(), format-number()
// and format-date(), which all build on these.

/** The code point of the zero in a digit's script. Undefined for a character that is no digit. */
export function zeroOf(character: string): number | undefined {
  const code = character.codePointAt(0) as number;
  if (code < 128) return code >= 48 && code <= 57 ? 48 : undefined;
  // Digits come in runs of ten, and some runs follow each other.
  let first = code + 1;
  while (/\p{Nd}/u.test(String.fromCodePoint(first - 1))) first--;
  return first > code ? undefined : code - ((code - first) % 10);
}

export function isAlphanumeric(character: string): boolean {
  return character < "\x80" ? /[a-z\d]/i.test(character) : /[\p{L}\p{N}]/u.test(character);
}

/** Rewrites ASCII digits in the script of a zero. */
export function inScript(digits: string, zero: number): string {
  return zero === 48 ? digits : Array.from(digits, (digit) => String.fromCodePoint(zero + Number(digit))).join("");
}

/** A separator, and how many digits lie between it and the decimal point. */
export interface Separator {
  readonly position: number;
  readonly text: string;
}

export interface Grouping {
  /** The nearest to the decimal point first. */
  readonly separators: readonly Separator[];
  /** The first separator comes again and again, at its own distance. */
  readonly repeats: boolean;
}

/** The separators of a picture with so many digit signs repeat if they are regular (sections 4.6.1 and 4.7.4). */
export function groupingOf(separators: readonly Separator[], signs: number): Grouping {
  const [first] = separators;
  const repeats =
    first !== undefined &&
    signs <= first.position * (separators.length + 1) &&
    separators.every(({ position, text }, index) => text === first.text && position === first.position * (index + 1));
  return { separators, repeats };
}

/** Writes the ASCII digits of a whole number. */
export function groupWhole(digits: string, { separators, repeats }: Grouping, zero: number): string {
  let text = "";
  let end = digits.length;
  for (let index = 0; repeats || index < separators.length; index++) {
    const separator = separators[repeats ? 0 : index];
    const start = digits.length - separator.position * (repeats ? index + 1 : 1);
    if (start <= 0) break;
    text = separator.text + inScript(digits.slice(start, end), zero) + text;
    end = start;
  }
  return inScript(digits.slice(0, end), zero) + text;
}

/** Writes the ASCII digits after a decimal point. */
export function groupFraction(digits: string, separators: readonly Separator[], zero: number): string {
  let text = "";
  let start = 0;
  for (const separator of separators) {
    if (separator.position >= digits.length) break;
    text += inScript(digits.slice(start, separator.position), zero) + separator.text;
    start = separator.position;
  }
  return text + inScript(digits.slice(start), zero);
}

/** A format token such as `#,##0` (section 4.6.1). */
export interface DigitPattern {
  readonly zero: number;
  readonly mandatory: number;
  /** Mandatory and optional digits together. */
  readonly signs: number;
  readonly grouping: Grouping;
}

export function hasDigit(token: string): boolean {
  return [...token].some((character) => zeroOf(character) !== undefined);
}

/** Undefined if it is not a valid one. */
export function parseDigitPattern(token: string): DigitPattern | undefined {
  const separators: Separator[] = [];
  let zero: number | undefined;
  let mandatory = 0;
  let signs = 0;
  for (const character of [...token].reverse()) {
    const ownZero = zeroOf(character);
    if (ownZero !== undefined) {
      zero ??= ownZero;
      if (ownZero !== zero || mandatory++ !== signs++) return undefined;
    } else if (character === "#") {
      signs++;
    } else {
      if (isAlphanumeric(character) || signs === (separators.at(-1)?.position ?? 0)) return undefined;
      separators.push({ position: signs, text: character });
    }
  }
  if (zero === undefined || separators.at(-1)?.position === signs) return undefined;
  return { zero, mandatory, signs, grouping: groupingOf(separators, signs) };
}

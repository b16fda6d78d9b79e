// Numbers in letters, for `xsl:number` and `format-integer()`. Each takes a whole number from 1 up.

/** a, b, … z, aa, ab, …, in any alphabet. */
export function inAlphabet(number: number, alphabet: string): string {
  let text = "";
  for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / alphabet.length)) {
    text = alphabet[(rest - 1) % alphabet.length] + text;
  }
  return text;
}

/** The digits 0 to 9, with the signs for one, five and ten as 0, 1 and 2. */
const ROMAN_DIGITS: readonly string[] = ["", "0", "00", "000", "01", "1", "10", "100", "1000", "02"];

/** `signs` are those for 1, 5, 10, 50, 100, 500 and 1,000. */
export function inRomanNumerals(number: number, signs: string): string {
  let text = signs[6].repeat(number / 1000);
  for (let place = 2; place >= 0; place--)
    for (const sign of ROMAN_DIGITS[Math.floor(number / 10 ** place) % 10]) text += signs[place * 2 + Number(sign)];
  return text;
}

// The numbering sequences other than digits and words (section 4.6.1).
import { inAlphabet, inRomanNumerals } from "../../../../numerals.js";

/** Gives undefined for a number that the sequence does not reach. */
export type Numbering = (value: number) => string | undefined;

function alphabetic(letters: string): Numbering {
  return (value) => inAlphabet(value, letters) || undefined;
}

function roman(signs: string): Numbering {
  return (value) => (value < 1 || value > 9999 ? undefined : inRomanNumerals(value, signs));
}

function kanji(value: number): string | undefined {
  if (value < 10) return "〇一二三四五六七八九"[value];
  if (value >= 1e12) return undefined;
  const scale = [1e8, 1e4, 1000, 100, 10].findIndex((size) => value >= size);
  const size = [1e8, 1e4, 1000, 100, 10][scale];
  const [count, rest] = [Math.floor(value / size), value % size];
  return `${count === 1 && size < 1e4 ? "" : kanji(count)}${"億万千百十"[scale]}${rest === 0 ? "" : kanji(rest)}`;
}

const ALPHABETS: readonly string[] = [
  "abcdefghijklmnopqrstuvwxyz",
  "αβγδεζηθικλμνξοπρςστυφχψω",
  "абвгдежзиклмнопрстуфхцчшщыэюя",
  "אבגדהוזחטיכלמנסעפצקרשת",
  "あいうえおかきくけこさしすせそたちつてとなにぬねのはひふへほまみむめもやゆよらりるれろわゐゑをん",
  "アイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワヰヱヲン",
  "いろはにほへとちりぬるをわかよたれそつねならむうゐのおくやまけふこえてあさきゆめみしゑひもせす",
  "イロハニホヘトチリヌルヲワカヨタレソツネナラムウヰノオクヤマケフコエテアサキユメミシヱヒモセス",
];

/** Sequences with a character for each number: their zero or 0, then the start and the length of each run from one. */
const SYMBOLS: readonly (readonly number[])[] = [
  [0x24ea, 0x2460, 20, 0x3251, 15, 0x32b1, 15],
  [0, 0x2474, 20],
  [0x1f100, 0x2488, 20],
  [0, 0x24f5, 10],
  [0x24ff, 0x2776, 10, 0x24eb, 10],
  [0x1f10b, 0x2780, 10],
  [0x1f10c, 0x278a, 10],
  [0, 0x3220, 10],
  [0, 0x3280, 10],
  [0, 0x10107, 10],
  [0, 0x102e1, 10],
  [0, 0x10e60, 10],
  [0, 0x11052, 10],
  [0, 0x111e1, 10],
  [0, 0x1d360, 9],
  [0, 0x1e8c7, 9],
  [0x1f101, 0x1f102, 9],
];

function symbolic([zero, ...runs]: readonly number[]): Numbering {
  const codes = [zero];
  for (let index = 0; index < runs.length; index += 2) {
    for (let offset = 0; offset < runs[index + 1]; offset++) codes.push(runs[index] + offset);
  }
  return (value) => (codes[value] ? String.fromCodePoint(codes[value]) : undefined);
}

/** The sequence that starts with a token. */
export function numberingFrom(token: string): Numbering | undefined {
  if (token === "i" || token === "I") return roman(token === "i" ? "ivxlcdm" : "IVXLCDM");
  if (token === "一") return kanji;
  const letters = ALPHABETS.find(([first]) => first === token.toLowerCase());
  if (letters !== undefined) {
    // The final sigma has no capital of its own.
    return alphabetic(letters[0] === token ? letters : letters.replace("ς", "").toUpperCase());
  }
  const symbols = SYMBOLS.find(([, one]) => String.fromCodePoint(one) === token);
  return symbols && symbolic(symbols);
}

// Numbers in English words. Other languages fall back to these, as section 4.6.1 allows.

const SMALL: readonly string[] = (
  "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen seventeen " +
  "eighteen nineteen"
).split(" ");
const TENS: readonly string[] = "twenty thirty forty fifty sixty seventy eighty ninety".split(" ");
const SCALES: readonly (readonly [number, string])[] = [
  [1e15, "quadrillion"],
  [1e12, "trillion"],
  [1e9, "billion"],
  [1e6, "million"],
  [1000, "thousand"],
  [100, "hundred"],
];
const IRREGULAR_ORDINALS: Readonly<Record<string, string>> = {
  one: "first",
  two: "second",
  three: "third",
  five: "fifth",
  eight: "eighth",
  nine: "ninth",
  twelve: "twelfth",
};

export function cardinalWords(value: number): string {
  if (value < 20) return SMALL[value];
  const scale = SCALES.find(([size]) => value >= size);
  if (scale === undefined) return TENS[Math.floor(value / 10) - 2] + (value % 10 === 0 ? "" : `-${SMALL[value % 10]}`);
  const [size, name] = scale;
  const rest = value % size;
  const head = `${cardinalWords((value - rest) / size)} ${name}`;
  return rest === 0 ? head : `${head}${rest < 100 ? " and" : ""} ${cardinalWords(rest)}`;
}

export function ordinalWords(value: number): string {
  return cardinalWords(value).replace(/[a-z]+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, "ie")}th`);
}

export function inTitleCase(words: string): string {
  return words.replace(/\b(?!and\b)[a-z]/g, (letter) => letter.toUpperCase());
}

export function ordinalSuffix(digits: string): string {
  return digits.at(-2) === "1" ? "th" : (["th", "st", "nd", "rd"][Number(digits.at(-1))] ?? "th");
}

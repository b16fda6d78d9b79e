// Under the flag ";j", Saxon takes Java's syntax. These are its parts that JavaScript can match; the rest is refused.

const WORD = "[\\p{L}\\p{Nd}\\p{Mn}_]";
const LINE_ENDS = "\\n\\r\\u0085\\u2028\\u2029";

export const JAVA_DOT: string = `[^${LINE_ENDS}]`;
/** The end, or before a last line end. */
export const JAVA_END: string = `(?=(?:\\r\\n|[${LINE_ENDS}])?$)`;
export const JAVA_LINE_END: string = `(?=[${LINE_ENDS}]|$)`;

/** By the letter after a backslash. */
export const JAVA_ANCHORS: Readonly<Record<string, string>> = {
  b: `(?:(?<=${WORD})(?!${WORD})|(?<!${WORD})(?=${WORD}))`,
  B: `(?:(?<=${WORD})(?=${WORD})|(?<!${WORD})(?!${WORD}))`,
  A: "(?:^)",
  z: "(?:$)",
  Z: JAVA_END,
};

/** As the inside of a class. Unlike XPath's, these are ASCII. */
export const JAVA_SETS: Readonly<Record<string, string>> = {
  d: "\\d",
  D: "\\D",
  w: "\\w",
  W: "\\W",
  s: "\\t-\\r ",
  S: "\\0-\\x08\\x0E-\\x1F!-\\u{10FFFF}",
};

export const JAVA_CONTROLS: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, f: 12, a: 7, e: 27 };

/** What may follow "(?", other than ":". */
export const LOOKAROUNDS: readonly string[] = ["=", "!", "<=", "<!"];

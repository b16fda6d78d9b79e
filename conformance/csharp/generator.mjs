// Makes C# expressions at random: arithmetic of mixed types, formats and parsing of numbers and dates, and patterns.
const NUMBERS = {
  int: ["0", "1", "-1", "7", "-13", "46341", "2147483647", "-2147483648"],
  long: ["0L", "3L", "-5000000000L", "9007199254740993L"],
  uint: ["0u", "9u", "4000000000u"],
  byte: ["0", "200", "255"],
  short: ["-300", "12"],
  char: ["'a'", "'0'"],
  double: ["0.0", "0.1", "2.5", "-2.675", "1234.5678", "1e15", "123456789012345678.0", "1e-5", "0.000123456"],
  decimal: ["0m", "1.50m", "-2.675m", "0.001m", "1234567.891m", "3m"],
};
const WHOLE = ["int", "int", "long", "uint", "byte", "short", "char"];
const CULTURES = ["en-US", "en-US", "en-GB", "de-DE", ""];
const STANDARD_NUMBERS = "F F0 F1 F3 N N0 N4 E e2 G G3 G10".split(" ");
const NUMBER_PARTS = ["0", "#", "00", "#,##0", "#,#", "000-000", "0,", "'x'0", "\\#0"];
const FRACTIONS = ["", "", ".0", ".00", ".##", ".0#", ".000E+0", ".#e00", ".0%"];
const NUMBER_TEXTS = [
  "12",
  "-7",
  "+3",
  " 4 ",
  "1,234",
  "1,234.50",
  "1.5",
  ".5",
  "5.",
  "1e3",
  "(2)",
  "3-",
  "",
  "x",
  "1 2",
];
const DATE_PARTS = "d dd ddd dddd M MM MMM MMMM yy yyyy h hh H HH m mm s ss f fff FFF fffffff zz zzz K 'at' \\d".split(
  " ",
);
const DAYS = [
  "2024-02-29",
  "2023-2-29",
  "12/31/1999",
  "3/4/21",
  "2021/03/04",
  "5 March 2021",
  "Mar 5, 2021",
  "05-Mar-2021",
  "Fri, 05 Mar 2021",
  "13/13/2020",
  "20210305",
];
const TIMES = [
  "",
  "",
  " 13:05",
  " 1:05:09 PM",
  " 12:00 AM",
  " 23:59:59.1234567",
  " 10:00:00Z",
  " 10:00:00 +05:30",
  " 08:00:00 GMT",
  " 25:00",
];
const ATOMS = [
  "a",
  "b",
  ".",
  "\\d",
  "\\w",
  "\\s",
  "[a-c]",
  "[^a]",
  "é",
  "(a|bc)",
  "(?<n>\\w)",
  "(?:ab)",
  "(?i:B)",
  "(?>a+)",
];
const ANCHORS = ["^", "$", "\\b", "(?=b)", "(?<!a)", "\\z"];
const SUBJECTS = ["abc abc", "aab1 é2\n", "Ab_cB", "", "bca\nab"];

export class Generator {
  constructor(seed) {
    this.state = seed;
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  several(most, make) {
    return Array.from({ length: 1 + this.below(most) }, make);
  }

  /** Through a generic method, since a compiler refuses constants that overflow. */
  number(type) {
    return `Is<${type}>(${this.pick(NUMBERS[type])})`;
  }

  culture() {
    return `new CultureInfo("${this.pick(CULTURES)}")`;
  }

  whole(depth) {
    if (depth === 0) return this.number(this.pick(WHOLE));
    const [a, b] = [this.whole(this.below(depth)), this.whole(depth - 1)];
    return this.pick([
      `(${a} ${this.pick([..."+-*&|^"])} ${b})`,
      `(${a} ${this.pick([..."/%"])} (${b} & 255))`,
      `(${a} ${this.pick(["<<", ">>"])} ${this.below(40)})`,
      `(${this.pick([..."-~"])}${b})`,
      `((${this.pick(WHOLE)})${b})`,
      `(${a} < ${b} ? 1 : 2L)`,
    ]);
  }

  real(type, depth) {
    if (depth === 0) return this.number(type);
    const other = this.below(3) === 0 ? this.whole(0) : this.real(type, this.below(depth));
    return `(${this.real(type, depth - 1)} ${this.pick([..."+-*/"])} ${other})`;
  }

  numberFormat() {
    const section = () => this.pick(NUMBER_PARTS) + this.pick(FRACTIONS);
    return this.pick([this.pick(STANDARD_NUMBERS), section(), `${section()};(${section()})`, `${section()};;nil`]);
  }

  date() {
    const parts = [
      1900 + this.below(200),
      1 + this.below(12),
      1 + this.below(28),
      this.below(24),
      this.below(60),
      this.below(60),
      this.pick([0, 120, 7]),
    ];
    const shift = this.pick(["", `.AddMonths(${this.below(30) - 15})`, `.AddDays(${this.below(4000) / 8 - 250})`]);
    return `new DateTime(${parts}, DateTimeKind.${this.pick(["Utc", "Unspecified"])})${shift}`;
  }

  dateFormat() {
    return `${this.several(4, () => this.pick(DATE_PARTS)).join(this.pick([" ", "-", "/", ":", ", "]))} `;
  }

  pattern() {
    const piece = () =>
      this.below(5) === 0 ? this.pick(ANCHORS) : this.pick(ATOMS) + this.pick(["", "", "*", "+", "?", "+?", "{2}"]);
    return this.pick(["", "", "(?i)", "(?m)"]) + this.several(3, piece).join("");
  }

  expression() {
    const text = JSON.stringify;
    const real = (depth) => this.real(this.pick(["double", "decimal"]), depth);
    return this.pick([
      () => `Typed(${this.whole(3)})`,
      () => `checked(${this.whole(2)})`,
      () => real(2),
      () => `Math.Round(${real(1)}, ${1 + this.below(3)}, MidpointRounding.${this.pick(["ToEven", "AwayFromZero"])})`,
      () => `Convert.ToInt32(${real(0)})`,
      () => `${this.pick([real(0), this.number("int")])}.ToString(${text(this.numberFormat())}, ${this.culture()})`,
      () => `string.Format("{0,${this.pick([12, -12])}:${this.pick(["C", "C0", "N1", "0.0"])}}|", ${real(0)})`,
      () =>
        `${this.pick(["int", "double", "decimal"])}.Parse(${text(this.pick(NUMBER_TEXTS))}, ${this.pick(["", "NumberStyles.Any, "])}${this.culture()})`,
      () => `${this.date()}.ToString(${text(this.dateFormat())}, new CultureInfo("${this.pick(["en-US", ""])}"))`,
      () =>
        `${this.date()}.ToString("${this.pick([..."dDfFgGmorstTuy"])}", new CultureInfo("${this.pick(["en-US", ""])}"))`,
      () => `(${this.date()} - ${this.date()})${this.pick(["", ".TotalDays", '.ToString("g")'])}`,
      () => `DateTime.Parse(${text(this.pick(DAYS) + this.pick(TIMES))}, ${this.culture()}).ToString("o")`,
      () => `Regex.Replace(${text(this.pick(SUBJECTS))}, ${text(this.pattern())}, "<$0|$1|\${n}>")`,
      () => `string.Join("|", Regex.Split(${text(this.pick(SUBJECTS))}, ${text(this.pattern())}))`,
    ])();
  }
}

/** A script, as calls.mjs describes it, with a function for each expression. */
export function scriptFor(expressions) {
  const helpers = `static T Is<T>(T value) { return value; }
    static string Typed(object value) { return value.GetType().Name + " " + (value is char ? (int)(char)value : value); }
    static string Text(object value) { return value is char ? Typed(value) : value.ToString(); }\n`;
  return {
    code: helpers + expressions.map((each, n) => `public string f${n}() { return Text(${each}); }`).join("\n"),
    usings: ["System.Globalization"],
    calls: expressions.map((_, n) => ({ expression: `s:f${n}()` })),
  };
}

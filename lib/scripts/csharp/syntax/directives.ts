// Preprocessing (C# 5, 2.5). The grammar takes directives only between whole members and statements, so they are
// blanked out first, with the lines that `#if` leaves out. No symbol is defined, not even DEBUG.

export const STRING_OR_COMMENT: RegExp =
  /\/\/.*|\/\*[\s\S]*?\*\/|@"[^"]*(?:""[^"]*)*"|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'/;
const DIRECTIVE = /^[ \t]*#[ \t]*(\w+)(.*)/gm;
const TOKEN = new RegExp(`${STRING_OR_COMMENT.source}|${DIRECTIVE.source}`, "gm");
const OPERATIONS: readonly (readonly [RegExp, (...values: string[]) => boolean])[] = [
  [/\(([01])\)/, (value) => value === "1"],
  [/!([01])/, (value) => value === "0"],
  [/([01])([=!])=([01])/, (left, sign, right) => (left === right) === (sign === "=")],
  [/([01])&&([01])(?![=!])/, (left, right) => left === "1" && right === "1"],
  [/([01])\|\|([01])(?![=!&])/, (left, right) => left === "1" || right === "1"],
];

function holds(condition: string): boolean {
  let rest = condition.replace(/\/\/.*|\s/g, "").replace(/\w+/g, (word) => (word === "true" ? "1" : "0"));
  for (;;) {
    const [pattern, operate] = OPERATIONS.find(([known]) => known.test(rest)) ?? [];
    if (pattern === undefined) return rest === "1";
    rest = rest.replace(pattern, (_, ...values: string[]) => String(Number(operate?.(...values))));
  }
}

/** Every offset stays as it is. */
export function withoutDirectives(code: string): string {
  const open: { isActive: boolean; wasTaken: boolean }[] = [];
  let text = "";
  for (let from = 0; ; ) {
    const isActive = open.every((section) => section.isActive);
    const pattern = isActive ? TOKEN : DIRECTIVE;
    pattern.lastIndex = from;
    const found = pattern.exec(code);
    const [whole = "", word, condition] = found ?? [];
    const before = code.slice(from, found?.index);
    text += (isActive ? before : before.replace(/./g, " ")) + (word === undefined ? whole : " ".repeat(whole.length));
    if (found === null) return text;
    from = pattern.lastIndex;
    if (word === "if") open.push({ isActive: false, wasTaken: false });
    const section = open.at(-1);
    if (word === "endif") open.pop();
    else if (section !== undefined && (word === "if" || word === "elif" || word === "else")) {
      section.isActive = !section.wasTaken && (word === "else" || holds(condition));
      section.wasTaken ||= section.isActive;
    }
  }
}

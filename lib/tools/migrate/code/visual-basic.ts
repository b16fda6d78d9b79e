// Writes Visual Basic as C#, line for line, so that one grammar and one reader serve both. It need only be right for what
// that reader understands: any other statement becomes one that the reader reports.

const TOKEN = /"(?:[^"\n]|"")*"c?|(?:'|\bREM\b).*|\[\w+\]|[\p{L}\p{N}_]+|<>|[<>&+:]=|\S/giu;
const WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    me: "this",
    mybase: "base",
    new: "new",
    nothing: "null",
    true: "true",
    false: "false",
    not: "!",
    and: "&&",
    andalso: "&&",
    or: "||",
    orelse: "||",
    is: "==",
    isnot: "!=",
    with: "",
    "=": "==",
    "<>": "!=",
    "&": "+",
  }),
);
const MODIFIERS =
  /^(?:private|protected|friend|shared|partial|overrides|overridable|overloads|shadows|withevents|readonly|public|dim|const|call|static)$/i;
/** After these a statement goes on in the next line. */
const CONTINUES = /^(?:[_,({&+=]|andalso|orelse)$/i;
const UNKNOWN = "Unknown();";

const is = (token: string | undefined, word: string): boolean => token?.toLowerCase() === word;
const indexOf = (tokens: readonly string[], word: string): number => tokens.findIndex((token) => is(token, word));

/** At the separators that lie outside all brackets. */
function split(tokens: readonly string[], separator: string): string[][] {
  const parts: string[][] = [[]];
  let depth = 0;
  for (const token of tokens) {
    depth += Number(token === "(" || token === "{") - Number(token === ")" || token === "}");
    if (depth === 0 && is(token, separator)) parts.push([]);
    else parts[parts.length - 1].push(token);
  }
  return parts;
}

class Converter {
  /** What closes each open block, and the object of a `With`. */
  private readonly blocks: { readonly subject?: string }[] = [];

  statement(all: readonly string[]): string {
    const start = all.findIndex((token) => !MODIFIERS.test(token));
    const tokens = all.slice(Math.max(start, 0));
    const [first = "", ...rest] = tokens;
    const access = is(all[0], "public") ? "public " : "";
    switch (first.toLowerCase()) {
      case "":
      case "imports":
      case "option":
      case "implements":
      case "#":
        return "";
      case "inherits":
        // The class is open by now, so an empty one stands for it with its base.
        return `class Own : ${rest.join("")} {}`;
      case "end":
      case "next":
      case "loop":
        return this.blocks.pop() ? "}" : "";
      case "namespace":
      case "class":
      case "module":
        return this.open(`${is(first, "namespace") ? "namespace" : "class"} Outer`);
      case "sub":
      case "function":
        return this.method(rest);
      case "property":
        return `${access}object ${rest[0]};`;
      case "get":
      case "set":
        // With the `End Property` that follows them, these would close the class.
        return this.open(`void ${first}Accessor()`);
      case "if":
      case "elseif":
        return this.condition(is(first, "if"), rest);
      case "else":
        return is(rest[0], "if") ? this.condition(false, rest.slice(1)) : "} else {";
      case "try":
        return this.open("try");
      case "catch":
      case "finally":
        return `} ${first.toLowerCase()} {`;
      case "using":
        return this.open(`using (${this.declaration(rest).slice(0, -1)})`);
      case "with":
        return this.open("", this.expression(rest));
      case "for":
      case "while":
      case "do":
      case "select":
      case "synclock":
        return this.open("while (unknown)");
      case "case":
      case "addhandler":
      case "removehandler":
      case "raiseevent":
      case "redim":
      case "on":
      case "goto":
        return UNKNOWN;
      case "exit":
        return "return;";
      case "return":
      case "throw":
        return `${first.toLowerCase()} ${this.expression(rest)};`;
      default:
        return start > 0 && !is(all[0], "call") ? access + this.declaration(tokens) : this.simple(tokens);
    }
  }

  private open(head: string, subject?: string): string {
    this.blocks.push({ subject });
    return `${head} {`;
  }

  /** A method that handles an event of the page gets the name that C# would have for it. */
  private method([name, ...rest]: readonly string[]): string {
    const handles = indexOf(rest, "handles");
    const isOfPage = handles >= 0 && /^(?:me|mybase)$/i.test(rest[handles + 1]);
    const list = rest[0] === "(" ? split(rest.slice(1, rest.indexOf(")")), ",") : [];
    const parameters = list.flatMap(
      (tokens) => tokens.find((token) => !/^(?:byval|byref|optional)$/i.test(token)) ?? [],
    );
    return this.open(
      `void ${isOfPage ? `Page_${rest[handles + 3]}` : name}(${parameters.map((each) => `object @${each}`)})`,
    );
  }

  private condition(isFirst: boolean, tokens: readonly string[]): string {
    const [test, action = []] = split(tokens, "then");
    const head = `if (${this.expression(test)})`;
    if (!isFirst) return `} else ${head} {`;
    if (action.length === 0) return this.open(head);
    const branches = split(action, "else").map((branch) => `{ ${this.statement(branch)} }`);
    return `${head} ${branches.join(" else ")}`;
  }

  private declaration(tokens: readonly string[]): string {
    const declarators = split(tokens, ",").map((each) => {
      const [[name, ...type], ...value] = split(each, "=");
      const made = type.slice(1);
      if (is(made[0], "new")) return `@${name} = ${this.expression(made)}`;
      return value.length === 0 ? `@${name}` : `@${name} = ${this.expression(each.slice(type.length + 2))}`;
    });
    return `var ${declarators.join(", ")};`;
  }

  private simple(tokens: readonly string[]): string {
    const sign = ["&=", "+=", "="].find((each) => split(tokens, each).length > 1);
    if (sign === undefined) return `${this.expression(tokens)}${tokens.at(-1) === ")" ? "" : "()"};`;
    const [target] = split(tokens, sign);
    if (target.at(-1) === ")") return UNKNOWN;
    return `${this.expression(target)} ${sign === "=" ? "=" : "+="} ${this.expression(tokens.slice(target.length + 1))};`;
  }

  private expression(tokens: readonly string[]): string {
    // `Not` binds less tightly than a comparison.
    if (is(tokens[0], "not") && !tokens.some((token) => /^(?:and|andalso|or|orelse)$/i.test(token)))
      return `!(${this.expression(tokens.slice(1))})`;
    let [isNamingType, isInInitializer] = [false, false];
    const parts = tokens.map((token, index) => {
      const before = tokens[index - 1] ?? "(";
      // `New T` needs its parentheses.
      const endsType = isNamingType && token !== "." && tokens[index + 1] !== "." && token !== "(";
      isNamingType = is(token, "new") || (isNamingType && !endsType && token !== "(");
      isInInitializer ||= is(token, "with");
      if (endsType) return tokens[index + 1] === "(" ? token : `${token}()`;
      if (token[0] === '"') return `@${token.replace(/c$/i, "")}`;
      if (token[0] === "[") return `@${token.slice(1, -1)}`;
      if (
        token === "." &&
        (WORDS.has(before.toLowerCase()) || /^[(,{+]$/.test(before)) &&
        !/^(?:me|mybase)$/i.test(before)
      )
        return isInInitializer ? "" : `${this.blocks.findLast(({ subject }) => subject)?.subject}.`;
      if (token === "=" && isInInitializer) return token;
      if (before === "." || !/^(?:if|string)$/i.test(token))
        return (before !== "." && WORDS.get(token.toLowerCase())) || (is(token, "with") ? "" : token);
      return token[0].toUpperCase() + token.slice(1);
    });
    return parts.join(" ");
  }
}

export function basicAsCSharp(code: string): string {
  const converter = new Converter();
  const lines: string[] = [];
  let [tokens, start] = [[] as string[], 0];
  const written = code.split("\n");
  for (const [index, line] of written.entries()) {
    if (tokens.length === 0) start = index;
    lines.push("");
    tokens.push(...(line.match(TOKEN) ?? []).filter((token) => !/^(?:'|rem\b)/i.test(token)));
    const goesOn = CONTINUES.test(tokens.at(-1) ?? "") && index < written.length - 1;
    if (tokens.at(-1) === "_") tokens.pop();
    if (goesOn) continue;
    // An attribute, such as <WebMethod()>, comes before the declaration.
    const own = tokens[0] === "<" ? tokens.slice(tokens.indexOf(">") + 1) : tokens;
    // The accessors of a property have closed themselves.
    if (!(is(own[0], "end") && is(own[1], "property")))
      lines[start] = split(own, ":")
        .map((each) => converter.statement(each))
        .join(" ");
    tokens = [];
  }
  return lines.join("\n");
}

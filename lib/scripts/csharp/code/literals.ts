// Literals (C# 5, 2.4.4), and interpolated strings.
import { CHAR, DECIMAL, DOUBLE, INT, OBJECT, STRING } from "../../dotnet/library.js";
import { typeNamed } from "../../dotnet/model/registry.js";
import { Decimal } from "../../dotnet/numbers/decimal.js";
import { INTEGERS } from "../../dotnet/numbers/kinds.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { aligned, textOf } from "../../dotnet/text/format.js";
import { call, literal } from "../rules/code.js";
import { constant, type Value, value } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import type { Scope } from "./scope.js";

const ESCAPE = /\\(?:x([\da-fA-F]{1,4})|u([\da-fA-F]{4})|U(00(?:0[\da-fA-F]|10)[\da-fA-F]{4})|(.))/gs;
const [ESCAPED, MEANT] = ["'\"\\0abfnrtv", "'\"\\\0\x07\b\f\n\r\t\v"];

function unescaped(text: string): string {
  return text.replace(ESCAPE, (whole: string, x?: string, u?: string, long?: string, letter?: string): string => {
    if (letter === undefined) return String.fromCodePoint(Number.parseInt(x ?? u ?? long ?? "", 16));
    return MEANT[ESCAPED.indexOf(letter)] ?? invalid(`${whole} is no escape sequence`);
  });
}

export function integerLiteral({ text }: Syntax): Value {
  const [, digits, suffix] = /^(.*?)([ul]*)$/.exec(text.toLowerCase().replaceAll("_", "")) ?? [];
  const held = /^(?:\d+|0x[\da-f]+|0b[01]+)$/.test(digits) ? BigInt(digits) : invalid(`${text} is no number`);
  const fits = (keyword: string): boolean =>
    held <= INTEGERS[keyword].max && [...suffix].every((letter) => keyword.includes(letter));
  const keyword = ["int", "uint", "long", "ulong"].find(fits) ?? invalid(`${text} is too large`);
  return constant(INTEGERS[keyword].bits === 64 ? held : Number(held), typeNamed(keyword));
}

export function realLiteral({ text }: Syntax): Value {
  const [, digits, suffix] = /^(.*?)([fdm]?)$/.exec(text.toLowerCase().replaceAll("_", "")) ?? [];
  if (suffix === "m") return constant(Decimal.parse(digits), DECIMAL);
  return suffix === "f" ? constant(Math.fround(Number(digits)), typeNamed("float")) : constant(Number(digits), DOUBLE);
}

export function characterLiteral({ text }: Syntax): Value {
  const held = unescaped(text.slice(1, -1));
  return held.length === 1 ? constant(held.charCodeAt(0), CHAR) : invalid(`${text} is not one character`);
}

export function textOfLiteral({ text }: Syntax): string {
  return text[0] === "@" ? text.slice(2, -1).replaceAll('""', '"') : unescaped(text.slice(1, -1));
}

export function stringLiteral(node: Syntax): Value {
  return constant(textOfLiteral(node), STRING);
}

export function interpolatedString(node: Syntax, scope: Scope): Value {
  const opening = node.text.indexOf('"') + 1;
  const isVerbatim = node.text.slice(0, opening).includes("@");
  const read = (text: string): string => {
    // The grammar misses a hole that follows `{{`.
    if (text.replaceAll("{{", "").includes("{")) lack("`{{{` in an interpolated string");
    return literal((isVerbatim ? text.replaceAll('""', '"') : unescaped(text)).replace(/([{}])\1/g, "$1"));
  };
  const pieces: string[] = [];
  let from = opening;
  for (const hole of node.all("interpolation")) {
    const [width, format] = ["alignment", "format"].map((name) => hole.child(`interpolation_${name}_clause`));
    const shown = call(textOf, scope.converted(hole.parts[1], OBJECT).code, read(format?.text.slice(1) ?? ""));
    pieces.push(read(node.text.slice(from, hole.start - node.start)));
    pieces.push(width === undefined ? shown : call(aligned, shown, scope.converted(width.parts[0], INT).code));
    from = hole.end - node.start;
  }
  return value(`(${[...pieces, read(node.text.slice(from, -1))].join(" + ")})`, STRING, { isNeverNull: true });
}

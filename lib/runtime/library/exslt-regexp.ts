import { excerpt, XmlTransformError } from "../../base/errors.js";
import { messageOf } from "../../base/failure.js";
import { LruCache } from "../../base/lru-cache.js";
import { StringBuilder } from "../../base/string-builder.js";
import { underWatchdog } from "../../base/watchdog.js";
import type { CallContext } from "../xpath/library.js";
import type { NodeSet } from "../xpath/node-set.js";
import { checkLength, define, elementsOf, type FunctionModule, spend } from "./define.js";

interface Pattern {
  readonly regexp: RegExp;
  /** The longest input on which even the worst backtracking ends within some milliseconds. */
  readonly safeLength: number;
}

const SAFE_STEPS = 20_000_000;
/** Matching is charged as this much work, so that the deadline is looked at every few calls. */
const STEPS_PER_MATCH = 64;

const patterns = new LruCache<Pattern>({
  max: 500,
  maxSize: 1_000_000,
  sizeOf: (_, key) => key.length,
});

/**
 * Without repeated groups or back-references, each repetition multiplies the work by at most the input's length, as does
 * the choice of where to start, and each alternative or option at most doubles it.
 */
function safeLengthOf(source: string): number {
  if (/\\[1-9k]/.test(source)) return -1;
  const operators = source.replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, "x").replaceAll("(?", "(");
  if (/\)[*+{]/.test(operators) || /\{\d{4}/.test(operators)) return -1;
  const repetitions = operators.match(/[*+{]/g)?.length ?? 0;
  const choices = operators.match(/[|?]/g)?.length ?? 0;
  return (SAFE_STEPS / (source.length + 1) / 2 ** choices) ** (1 / (repetitions + 1)) - 1;
}

function compile(source: string, flags: string): Pattern {
  const known = [..."gimsu"].filter((flag) => flags.includes(flag)).join("");
  const key = `${known}/${source}`;
  let pattern = patterns.get(key);
  if (pattern === undefined) {
    pattern = { regexp: new RegExp(source, known), safeLength: safeLengthOf(source) };
    patterns.set(key, pattern);
  }
  pattern.regexp.lastIndex = 0;
  return pattern;
}

function withPattern<T>(
  context: CallContext,
  text: string,
  source: string,
  flags: string,
  use: (regexp: RegExp) => T,
): T {
  spend(context, STEPS_PER_MATCH);
  try {
    const { regexp, safeLength } = compile(source, flags);
    return text.length <= safeLength
      ? use(regexp)
      : underWatchdog(context.environment.deadline, () => use(regexp), `the regular expression ${excerpt(source)}`);
  } catch (cause) {
    if (!(cause instanceof SyntaxError || cause instanceof RangeError)) throw cause;
    const problem = messageOf(cause).split(": ").at(-1);
    const reason = `The regular expression ${excerpt(source)} cannot be used: ${problem}. It must be in JavaScript's syntax, and not too complex.`;
    throw new XmlTransformError("runtime", reason, { cause });
  }
}

function* matchesOf(text: string, regexp: RegExp): Iterable<RegExpExecArray> {
  if (regexp.global) yield* text.matchAll(regexp);
  else {
    const only = regexp.exec(text);
    if (only !== null) yield only;
  }
}

/** With "g", each match. Without it, the first match and then its groups. */
function* matchedTexts(text: string, regexp: RegExp): Iterable<string> {
  for (const found of matchesOf(text, regexp)) {
    if (regexp.global) yield found[0];
    else yield* found.map((group) => group ?? "");
  }
}

function match(context: CallContext, text: string, source: string, flags: string = ""): NodeSet {
  return withPattern(context, text, source, flags, (regexp) =>
    elementsOf(context, "match", matchedTexts(text, regexp)),
  );
}

/** What one of JavaScript's `$` patterns stands for. */
function substitute(token: string, found: RegExpExecArray): string {
  if (token === "$$") return "$";
  if (token === "$&") return found[0];
  if (token === "$`") return found.input.slice(0, found.index);
  if (token === "$'") return found.input.slice(found.index + found[0].length);
  if (token[1] === "<") return found.groups === undefined ? token : (found.groups[token.slice(2, -1)] ?? "");
  const group = Number(token.slice(1));
  if (group >= 1 && group < found.length) return found[group] ?? "";
  return token.length === 3 ? substitute(token.slice(0, 2), found) + token[2] : token;
}

/** Not `String.replace`, which would build a result of any size. */
function replace(context: CallContext, text: string, source: string, flags: string, replacement: string): string {
  const template = replacement.split(/(\$(?:[$&`']|\d\d?|<\w*>))/);
  const result = new StringBuilder();
  let length = 0;
  const add = (piece: string): void => {
    length += piece.length;
    checkLength(context, length, "regexp:replace()");
    result.add(piece);
  };
  return withPattern(context, text, source, flags, (regexp) => {
    let position = 0;
    for (const found of matchesOf(text, regexp)) {
      add(text.slice(position, found.index));
      for (const [index, part] of template.entries()) add(index % 2 === 0 ? part : substitute(part, found));
      position = found.index + found[0].length;
      spend(context, template.length);
    }
    add(text.slice(position));
    return result.take();
  });
}

export const exsltRegularExpressions: FunctionModule = {
  test: define(["string", "string", "string?"], "boolean", (context, text, source, flags = "") =>
    withPattern(context, text, source, flags, (regexp) => regexp.test(text)),
  ),
  match: define(["string", "string", "string?"], "node-set", match),
  replace: define(["string", "string", "string", "string"], "string", replace),
};

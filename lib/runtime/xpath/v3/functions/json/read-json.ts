// Reads JSON (RFC 7159). JSON.parse will not do: it loses repeated keys, the order of keys, and how numbers were written.
import { meter } from "../../../../../base/deadline.js";
import { excerpt } from "../../../../../base/errors.js";
import { limitError } from "../../../../../base/limits.js";
import { lineAndColumn } from "../../../../../base/source-file.js";
import { isSpace, QUOTE, SPACE } from "../../../../../xml/characters.js";
import type { Environment } from "../../../library.js";
import { fail } from "../../values/errors.js";
import { unescapeJson } from "./escapes.js";

/** `keys` and `members` go together. A string may hold characters that XML does not allow. */
export type Json =
  | { readonly is: "map"; readonly keys: string[]; readonly members: Json[] }
  | { readonly is: "array"; readonly members: Json[] }
  | { readonly is: "string" | "number" | "boolean" | "null"; text: string };

const BACKSLASH = 92;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

class JsonReader {
  private index: number;

  constructor(
    private readonly text: string,
    private readonly environment: Environment,
  ) {
    this.index = text.startsWith("\uFEFF") ? 1 : 0;
  }

  read(): Json {
    const value = this.value(1);
    return this.peek() === undefined ? value : this.refuse("the end of the text");
  }

  private refuse(expected: string): never {
    const { text, index } = this;
    const { line, column } = lineAndColumn({ url: "", name: "", text }, index);
    const found = index < text.length ? excerpt(text.slice(index, index + 20)) : "the end";
    return fail("FOJS0001", `The JSON has ${found} at line ${line}, column ${column}, where ${expected} is expected.`);
  }

  private peek(): string | undefined {
    while (isSpace(this.text.charCodeAt(this.index))) this.index++;
    return this.text[this.index];
  }

  private accept(character: string): boolean {
    const isThere = this.peek() === character;
    if (isThere) this.index++;
    return isThere;
  }

  private value(depth: number): Json {
    const { deadline, limits } = this.environment;
    if (--meter.fuel < 0) deadline.check();
    const first = this.peek();
    if (first === '"') return { is: "string", text: this.string() };
    if (first !== "[" && first !== "{") return this.scalar();
    if (depth > limits.maxDepth) throw limitError("The JSON is nested too deeply", "maxDepth", limits);
    this.index++;
    const end = first === "[" ? "]" : "}";
    const keys: string[] = [];
    const members: Json[] = [];
    while (!this.accept(end)) {
      if (members.length > 0 && !this.accept(",")) this.refuse(`"," or "${end}"`);
      if (first === "{") {
        keys.push(this.string());
        if (!this.accept(":")) this.refuse('":"');
      }
      members.push(this.value(depth + 1));
    }
    return first === "[" ? { is: "array", members } : { is: "map", keys, members };
  }

  private scalar(): Json {
    SCALAR.lastIndex = this.index;
    const [text] = SCALAR.exec(this.text) ?? this.refuse("a value");
    this.index += text.length;
    return { is: text === "null" ? "null" : text === "true" || text === "false" ? "boolean" : "number", text };
  }

  private string(): string {
    if (!this.accept('"')) this.refuse("a key in double quotes");
    const { text, index: start } = this;
    let hasEscapes = false;
    for (let code = text.charCodeAt(start); code !== QUOTE; code = text.charCodeAt(++this.index)) {
      if (!(code >= SPACE)) this.refuse("a closing quote");
      if (code !== BACKSLASH) continue;
      hasEscapes = true;
      this.index++;
    }
    const written = text.slice(start, this.index++);
    if (!hasEscapes) return written;
    return unescapeJson(written, () => {
      this.index = start - 1;
      return this.refuse("a string with valid escapes");
    });
  }
}

export function readJson(text: string, environment: Environment): Json {
  return new JsonReader(text, environment).read();
}

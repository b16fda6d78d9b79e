// Reads JSON (RFC 7159). JSON.parse will not do: it loses repeated keys, the order of keys, and how numbers were written.
import { meter } from "../../../../../base/deadline.js";
import { excerpt } from "../../../../../base/errors.js";
import { limitError } from "../../../../../base/limits.js";
import { lineAndColumn } from "../../../../../base/source-file.js";
import { isSpace, QUOTE, SPACE } from "../../../../../xml/characters.js";
import type { Environment } from "../../../library.js";
import { fail } from "../../values/errors.js";
import type { Item } from "../../values/items.js";
import { unescapeJson } from "./escapes.js";

/** `keys` and `members` go together, and `item` is what `parse-json` has made of them. A string may hold characters that XML does not allow. */
export type Json =
  | { readonly is: "map"; readonly keys: string[]; readonly members: Json[]; item?: Item }
  | { readonly is: "array"; readonly members: Json[]; item?: Item }
  | { readonly is: "string" | "number" | "boolean" | "null"; text: string };

type Holder = Json & { readonly members: Json[] };

const BACKSLASH = 92;
const SCALAR = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;

class JsonReader {
  private index: number;
  /** The maps and arrays that have not ended yet. They may nest deeper than the stack would let calls. */
  private readonly open: Holder[] = [];

  constructor(
    private readonly text: string,
    private readonly environment: Environment,
  ) {
    this.index = text.startsWith("\uFEFF") ? 1 : 0;
  }

  read(): Json {
    const value = this.start();
    for (let holder = this.open.at(-1); holder !== undefined; holder = this.open.at(-1)) this.continueIn(holder);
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

  /** A scalar, or a map or an array that is still empty. */
  private start(): Json {
    const { deadline, limits } = this.environment;
    if (--meter.fuel < 0) deadline.check();
    const first = this.peek();
    if (first === '"') return { is: "string", text: this.string() };
    if (first !== "[" && first !== "{") return this.scalar();
    if (this.open.length >= limits.maxDepth) throw limitError("The JSON is nested too deeply", "maxDepth", limits);
    this.index++;
    const holder: Holder = first === "[" ? { is: "array", members: [] } : { is: "map", keys: [], members: [] };
    this.open.push(holder);
    return holder;
  }

  /** Reads the end of a map or an array, or starts its next member. */
  private continueIn(holder: Holder): void {
    const end = holder.is === "array" ? "]" : "}";
    if (this.accept(end)) {
      this.open.pop();
      return;
    }
    if (holder.members.length > 0 && !this.accept(",")) this.refuse(`"," or "${end}"`);
    if (holder.is === "map") {
      holder.keys.push(this.string());
      if (!this.accept(":")) this.refuse('":"');
    }
    holder.members.push(this.start());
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

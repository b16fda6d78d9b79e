import { type Definition, defineType } from "../model/definition.js";
import { checkIndex, checkRange, NEW_LINE, outOfRange } from "../runtime/exceptions.js";
import { textOfChars } from "../runtime/objects.js";
import { checkedText, checkLength } from "../runtime/script-run.js";
import { asText } from "./comparison.js";
import type { Provider } from "./culture-info.js";
import { insert, remove, replace, substring } from "./edit-strings.js";
import { formatComposite, textOf } from "./format.js";
import { charAt, repeated } from "./string-type.js";

/** V8 joins strings lazily, so a plain string is as quick as a buffer. */
export class StringBuilder {
  constructor(public text: string = "") {}

  write(text: string): StringBuilder {
    this.text = checkedText(this.text + text);
    return this;
  }

  become(text: string): StringBuilder {
    this.text = checkedText(text);
    return this;
  }

  toText(): string {
    return this.text;
  }
}

/** Of an argument that is a `char[]` or an `object`. */
export function writtenText(value: unknown): string {
  return Array.isArray(value) && textOf(value) === "System.Char[]" ? textOfChars(value) : textOf(value);
}

export const STRING_BUILDER: Definition = defineType<StringBuilder>("class System.Text.StringBuilder", {
  statics: {
    "new(int capacity=, int=)": () => new StringBuilder(),
    "new(string?, int capacity=)": (text: string | null) => new StringBuilder(text ?? ""),
  },
  members: {
    "StringBuilder Append(string?|object)": (self, value: unknown) => self.write(writtenText(value)),
    "StringBuilder Append(char, int)": (self, char: number, count: number) => self.write(repeated(char, count)),
    "StringBuilder Append(string, int, int)": (self, text: string, start: number, count: number) =>
      self.write(substring(text, start, count)),
    "StringBuilder Append(char[], int, int)": (self, chars: number[], start: number, count: number) =>
      self.write(substring(textOfChars(chars), start, count)),
    "StringBuilder AppendLine(string?=)": (self, text?: string | null) => self.write((text ?? "") + NEW_LINE),
    "StringBuilder AppendFormat(string format, params object[])": (self, format: string, args: unknown[]) =>
      self.write(formatComposite(null, format, args)),
    "StringBuilder AppendFormat(IFormatProvider, string format, params object[])": (
      self,
      provider: Provider,
      format: string,
      args: unknown[],
    ) => self.write(formatComposite(provider, format, args)),
    "StringBuilder Insert(int, object)": (self, index: number, value: unknown) =>
      self.become(insert(self.text, index, writtenText(value))),
    "StringBuilder Insert(int, string?, int)": (self, index: number, text: string | null, count: number) =>
      self.become(insert(self.text, index, checkedText((text ?? "").repeat(count < 0 ? outOfRange("count") : count)))),
    "StringBuilder Remove(int, int)": (self, start: number, count: number) =>
      self.become(remove(self.text, start, count)),
    "StringBuilder Replace(string oldValue, string?, int=, int=); StringBuilder Replace(char, char, int=, int=)": (
      self,
      old: string,
      replacement: string,
      start: number = 0,
      count: number = self.text.length - start,
    ) => {
      const { text } = self;
      checkRange(start, count, text.length);
      return self.become(
        text.slice(0, start) + replace(text.slice(start, start + count), old, replacement) + text.slice(start + count),
      );
    },
    "bool Equals(StringBuilder?)": (self, other: StringBuilder | null) => self.text === other?.text,
    "StringBuilder Clear()": (self) => self.become(""),
    "int Length": (self) => self.text.length,
    "set Length": (self, length: number) =>
      self.become(length < 0 ? outOfRange("value") : self.text.slice(0, length).padEnd(checkLength(length), "\0")),
    "char this[int]": (self, index: number) => charAt(self.text, index),
    "set this[int]": (self, index: number, char: number) =>
      self.become(insert(remove(self.text, checkIndex(index, self.text.length), 1), index, asText(char))),
    "string ToString(int, int)": (self, start: number, length: number) => substring(self.text, start, length),
  },
});

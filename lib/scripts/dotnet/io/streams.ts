import { overwrite } from "../collections/arrays.js";
import {
  type Definition,
  defineEnum,
  defineType,
  fields,
  type InstanceTable,
  nothing,
  type StaticTable,
} from "../model/definition.js";
import { lack, NEW_LINE, outOfRange, raise } from "../runtime/exceptions.js";
import { checkSize } from "../runtime/script-run.js";
import { Encoding, UTF8 } from "../text/encodings.js";
import { formatComposite } from "../text/format.js";
import { StringBuilder, writtenText } from "../text/string-builder.js";

/** Reading it to the end is iterating over it. */
export class ByteStream implements Iterable<number> {
  position: number = 0;

  /** One that is `fixed` writes into a script's own array, and so cannot grow. */
  constructor(
    readonly bytes: number[],
    private readonly access: "read" | "fixed" | "growing" = "read",
  ) {}

  seek(position: number): bigint {
    if (position < 0) raise("IO", "An attempt was made to move the position before the beginning of the stream.");
    this.position = position > 2 ** 31 - 1 ? outOfRange("offset") : position;
    return BigInt(position);
  }

  read(count: number): number[] {
    const bytes = this.bytes.slice(this.position, this.position + count);
    this.position += bytes.length;
    return bytes;
  }

  write(bytes: readonly unknown[]): void {
    if (this.access === "read") lack("writing to a file");
    const end = this.position + bytes.length;
    if (end > this.bytes.length) {
      if (this.access === "fixed") raise("NotSupported", "Memory stream is not expandable.");
      checkSize(end);
      while (this.bytes.length < this.position) this.bytes.push(0);
    }
    for (const byte of bytes) this.bytes[this.position++] = byte as number;
  }

  [Symbol.iterator](): Iterator<number> {
    return this.read(this.bytes.length).values();
  }
}

function checkPart(buffer: readonly number[], start: number, count: number): void {
  if (start < 0 || count < 0) outOfRange(start < 0 ? "offset" : "count", "Non-negative number required.");
  if (start + count > buffer.length) raise("Argument", "Offset and length were out of bounds for the array.");
}

export class TextReader {
  private position: number = 0;

  constructor(private readonly text: string) {}

  peek(): number {
    return this.position < this.text.length ? this.text.charCodeAt(this.position) : -1;
  }

  /** `pattern` is sticky. */
  take(pattern: RegExp): string | null {
    if (this.peek() < 0) return null;
    pattern.lastIndex = this.position;
    const [whole, part] = pattern.exec(this.text) as RegExpExecArray;
    this.position += whole.length;
    return part;
  }

  readLine(): string | null {
    return this.take(/([^\r\n]*)\r?\n?/y);
  }

  *lines(): Iterable<string> {
    for (let line = this.readLine(); line !== null; line = this.readLine()) yield line;
  }

  readToEnd(): string {
    return this.take(/(.*)/sy) ?? "";
  }
}

export interface TextWriter {
  write(text: string): unknown;
  /** What an XML declaration that is written to it says. */
  readonly encodingName?: string;
  newLine?: string;
}

/** A byte-order mark outranks `encoding`. */
export function decodeText(bytes: Uint8Array, encoding: Encoding = UTF8): string {
  const mark = Buffer.from(bytes.subarray(0, 3)).toString("hex");
  if (mark === "efbbbf") return UTF8.decode(bytes, 3);
  return /^(?:fffe|feff)/.test(mark)
    ? new Encoding(bytes[0] === 0xff ? "utf-16" : "utf-16BE").decode(bytes, 2)
    : encoding.decode(bytes);
}

export function writerTo(stream: ByteStream, encoding: Encoding = new Encoding("utf-8", false)): TextWriter {
  if (encoding.hasMark && stream.position === 0) stream.write(encoding.encode("\uFEFF"));
  return { write: (text) => stream.write(encoding.encode(text)), encodingName: encoding.name };
}

/** Standard error, so that it does not get into the result that the command prints. */
const CONSOLE: TextWriter = { write: (text) => process.stderr.write(text) };

const WRITING: InstanceTable<TextWriter> = {
  "void Write(string?|object)": (self, value: unknown) => self.write(writtenText(value)),
  "void WriteLine(string?|object=)": (self, value: unknown = null) =>
    self.write(writtenText(value) + (self.newLine ?? NEW_LINE)),
  "void Write(string format, params object[])": (self, format: string, args: unknown[]) =>
    self.write(formatComposite(null, format, args)),
  "void WriteLine(string format, params object[])": (self, format: string, args: unknown[]) =>
    self.write(formatComposite(null, format, args) + (self.newLine ?? NEW_LINE)),
};

function writingTo(writer: TextWriter): StaticTable {
  return Object.fromEntries(
    Object.entries(WRITING).map(([signature, write]) => [signature, write.bind(null, { ...writer })]),
  );
}

export const STREAM_TYPES: readonly Definition[] = [
  defineType<ByteStream>("class System.IO.Stream : IDisposable", {
    members: {
      "long Length": (self) => BigInt(self.bytes.length),
      "long Position": (self) => BigInt(self.position),
      "set Position": (self, position: bigint) => (position < 0 ? outOfRange("value") : self.seek(Number(position))),
      "long Seek(long, SeekOrigin)": (self, offset: bigint, origin: number) =>
        self.seek([0, self.position, self.bytes.length][origin] + Number(offset)),
      "int ReadByte()": (self) => self.read(1)[0] ?? -1,
      "int Read(byte[], int, int)": (self, buffer: number[], start: number, count: number) => {
        checkPart(buffer, start, count);
        const bytes = self.read(count);
        overwrite(buffer, start, bytes);
        return bytes.length;
      },
      "void WriteByte(byte)": (self, byte: number) => self.write([byte]),
      "void Write(byte[], int, int)": (self, buffer: number[], start: number, count: number) => {
        checkPart(buffer, start, count);
        self.write(buffer.slice(start, start + count));
      },
      "void CopyTo(Stream)": (self, target: ByteStream) => target.write(self.read(self.bytes.length)),
      "void Flush(); void Close()": nothing,
    },
  }),
  defineType<ByteStream>("class System.IO.MemoryStream : Stream", {
    statics: {
      "new(int capacity=)": () => new ByteStream([], "growing"),
      "new(byte[])": (bytes: number[]) => new ByteStream(bytes, "fixed"),
    },
    members: { "byte[] ToArray()": (self) => [...self.bytes] },
  }),
  defineEnum("System.IO.SeekOrigin", "Begin Current End"),
  defineType<TextReader>("class System.IO.TextReader : IDisposable", {
    members: {
      "string ReadToEnd()": (self) => self.readToEnd(),
      "string ReadLine()": (self) => self.readLine(),
      "int Read()": (self) => self.take(/(.)/sy)?.charCodeAt(0) ?? -1,
      "int Peek()": (self) => self.peek(),
      "void Close()": nothing,
    },
  }),
  defineType("class System.IO.StringReader : TextReader", {
    statics: { "new(string s)": (text: string) => new TextReader(text) },
  }),
  defineType<TextWriter>("class System.IO.TextWriter : IDisposable", {
    members: {
      ...WRITING,
      ...fields("write", "string NewLine"),
      "string NewLine": (self) => self.newLine ?? NEW_LINE,
      "void Flush(); void Close()": nothing,
    },
  }),
  defineType<{ builder: StringBuilder }>("class System.IO.StringWriter : TextWriter", {
    statics: {
      "new(StringBuilder=)": (builder: StringBuilder = new StringBuilder()) => ({
        builder,
        write: (text: string): unknown => builder.write(text),
        toText: (): string => builder.text,
      }),
    },
    members: { "StringBuilder GetStringBuilder()": (self) => self.builder },
  }),
  defineType("class System.IO.StreamWriter : TextWriter", { statics: { "new(Stream, Encoding=)": writerTo } }),
  defineType("class System.Console", {
    statics: { ...writingTo(CONSOLE), "TextWriter Out; TextWriter Error": () => ({ ...CONSOLE }) },
  }),
  // These go to a debugger, and so nowhere when there is none.
  ...["Debug", "Trace"].map((name) =>
    defineType(`class System.Diagnostics.${name}`, {
      statics: { ...writingTo({ write: nothing }), "void Assert(bool, string?=); void Print(string?)": nothing },
    }),
  ),
];

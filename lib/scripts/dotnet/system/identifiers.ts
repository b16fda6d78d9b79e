import { randomUUID } from "node:crypto";
import { type Definition, defineType } from "../model/definition.js";
import { INTEGERS } from "../numbers/kinds.js";
import { INTEGER_STYLE, readInteger } from "../numbers/parse-number.js";
import { orderedMembers, orderedStatics } from "../runtime/comparing.js";
import { badFormat, outOfRange, type Reference, raise, tryInto } from "../runtime/exceptions.js";
import { sign } from "../runtime/objects.js";

const GUID = /^(?:[\da-f]{32}|[{(]?[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}[)}]?)$/i;
/** In its bytes, the first three fields of a GUID have their low end first. */
const BYTE_ORDER: readonly number[] = [3, 2, 1, 0, 5, 4, 7, 6, 8, 9, 10, 11, 12, 13, 14, 15];

class Guid {
  static readonly EMPTY: Guid = new Guid("0".repeat(32));

  constructor(readonly hex: string) {}

  static parse(text: string): Guid {
    if (!GUID.test(text.trim()))
      badFormat("Guid should contain 32 digits with 4 dashes (xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx).");
    return new Guid(text.toLowerCase().replace(/[^\da-f]/g, ""));
  }

  key(): string {
    return this.hex;
  }

  compareTo(other: Guid): number {
    return sign(this.hex, other.hex);
  }

  toText(format?: string | null): string {
    const dashed = this.hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
    const forms: Readonly<Record<string, string>> = { N: this.hex, D: dashed, B: `{${dashed}}`, P: `(${dashed})` };
    return (
      forms[(format || "D").toUpperCase()] ??
      badFormat('Format String can be only "D", "d", "N", "n", "P", "p", "B" or "b".')
    );
  }
}

class Version {
  constructor(readonly parts: readonly number[]) {
    if (parts.some((part) => part < 0))
      outOfRange("version", "Version's parameters must be greater than or equal to zero.");
  }

  static parse(text: string): Version {
    const parts = text.split(".");
    if (parts.length < 2 || parts.length > 4) raise("Argument", "Version string portion was too short or too long.");
    return new Version(parts.map((part) => Number(readInteger(part, INTEGERS.int, INTEGER_STYLE) ?? badFormat())));
  }

  key(): string {
    return this.toText();
  }

  compareTo(other: Version): number {
    return [0, 1, 2, 3].map((index) => sign(this.parts[index] ?? -1, other.parts[index] ?? -1)).find(Boolean) ?? 0;
  }

  toText(): string {
    return this.parts.join(".");
  }
}

export const IDENTIFIER_TYPES: readonly Definition[] = [
  defineType<Guid>("struct System.Guid : IComparable, IFormattable", {
    zero: () => Guid.EMPTY,
    statics: {
      ...orderedStatics("Guid"),
      "new(string g); Guid Parse(string input)": Guid.parse,
      "new(byte[])": (bytes: number[]) =>
        bytes.length === 16
          ? new Guid(Buffer.from(BYTE_ORDER.map((index) => bytes[index])).toString("hex"))
          : raise("Argument", "Byte array for GUID must be exactly 16 bytes long."),
      "bool TryParse(string?, out Guid)": (text: string, result: Reference) =>
        tryInto(result, Guid.EMPTY, text, () => Guid.parse(text)),
      "Guid NewGuid()": () => Guid.parse(randomUUID()),
      "Guid Empty": () => Guid.EMPTY,
    },
    members: {
      ...orderedMembers("Guid"),
      "string ToString(string?=)": (self, format?: string) => self.toText(format),
      "byte[] ToByteArray()": (self) => BYTE_ORDER.map((index) => Buffer.from(self.hex, "hex")[index]),
      "int GetHashCode()": (self) => {
        const bytes = Buffer.from(self.hex, "hex");
        return bytes.readInt32BE(0) ^ bytes.readInt32BE(4) ^ ((bytes[10] << 24) | bytes[15]);
      },
    },
  }),
  defineType<Version>("class System.Version : IComparable", {
    statics: {
      ...orderedStatics("Version"),
      "new(string); Version Parse(string)": Version.parse,
      "new(int, int, int=, int=)": (...parts: number[]) => new Version(parts),
      "bool TryParse(string?, out Version)": (text: string, result: Reference) =>
        tryInto(result, null, text, () => Version.parse(text)),
    },
    members: {
      ...orderedMembers("Version"),
      ...Object.fromEntries(
        ["Major", "Minor", "Build", "Revision"].map((name, index) => [
          `int ${name}`,
          (self: Version) => self.parts[index] ?? -1,
        ]),
      ),
      "string ToString(int)": (self, count: number) =>
        count > self.parts.length
          ? raise("Argument", "Argument must be between 0 and the number of fields.")
          : self.parts.slice(0, count).join("."),
    },
  }),
];

import { expect, it } from "vitest";
import { retrying } from "../../base/pending.js";
import { failureOf, read } from "../testing/read.js";
import { findCharset } from "./charsets.js";
import { decodeText } from "./decode.js";

const bytes = (text: string) => Buffer.from(text, "latin1");
const declared = (encoding: string, text: string) => `<?xml version="1.0" encoding="${encoding}"?>\r\n<r>${text}</r>`;
const utf16 = (text: string) => Buffer.from(text, "utf16le");

it.each([
  ["UTF-8", Buffer.from("<r>é€😀\r\n</r>"), "é€😀\n"],
  ["UTF-8 within ISO-8859-1", Buffer.from("<r>\u0080éÿ</r>"), "\u0080éÿ"],
  ["UTF-8 with a mark", Buffer.from("\uFEFF<r>é</r>"), "é"],
  ["a mark that outranks the declaration", Buffer.from(`\uFEFF${declared("windows-1252", "é")}`), "é"],
  ["UTF-8 that declares utf-16", Buffer.from(declared("utf-16", "é")), "é"],
  ["a string that declares utf-16", `\uFEFF${declared("utf-16", "é")}`, "é"],
  ["UTF-16LE with a mark that declares UTF-8", utf16(`\uFEFF${declared("UTF-8", "é😀")}`), "é😀"],
  ["UTF-16BE with a mark", utf16("\uFEFF<r>é</r>").swap16(), "é"],
  ["UTF-16LE without a mark", utf16("\n<r>é</r>"), "é"],
  ["UTF-16BE without a mark", utf16("<r>é</r>").swap16(), "é"],
  ["UTF-16 that holds U+FFFD", utf16("\uFEFF<r>\uFFFD</r>"), "\uFFFD"],
  ["UTF-32", new Uint8Array(Uint32Array.from("\uFEFF<r>😀</r>", (c) => c.codePointAt(0) ?? 0).buffer), "😀"],
  ["windows-1252", bytes(declared("windows-1252", "\x80\x93\x94")), "€“”"],
  ["windows-1252 after blank lines", bytes(`\r\n\r\n${declared("Windows-1252", "\x80")}`), "€"],
  ["windows-1252 that declares ISO-8859-1", bytes(declared("ISO-8859-1", "\xe9\x80\x81")), "é€\x81"],
  ["ISO-8859-2", bytes(declared("ISO-8859-2", "\xb3")), "ł"],
  ["ISO-8859-15", bytes(declared("ISO-8859-15", "\xa4")), "€"],
  ["Shift_JIS", bytes(declared("Shift_JIS", "\x93\xfa\x96\x7b")), "日本"],
  ["GB18030", bytes(declared("GB18030", "\xd6\xd0\x94\x39\xfc\x36")), "中😀"],
  ["ISO-2022-JP", bytes(declared("ISO-2022-JP", "\x1b$BF|K\\\x1b(B")), "日本"],
])("reads %s", async (_, content, text) => {
  expect((await read(content)).stringValue(0)).toBe(text);
});

it("prefers a response's charset to the declaration", async () => {
  expect((await read(bytes(declared("UTF-8", "\x80")), { charset: "windows-1252" })).stringValue(0)).toBe("€");
});

it.each([
  ["an undeclared code page", bytes("<r>\r\ncaf\xe9</r>"), "2:4", 'encoding="windows-1252"'],
  ["a code page that declares UTF-8", bytes(declared("UTF-8", "\xef\xbf\xbd\xe9")), "2:5", "which the file declares"],
  ["UTF-8 that declares ASCII", Buffer.from(declared("US-ASCII", "é")), "2:4", "is valid UTF-8"],
  ["broken Shift_JIS", bytes(declared("Shift_JIS", "\x93")), "2:4", "Shift_JIS"],
  ["U+FFFF", Buffer.from("<r>a\uFFFF</r>"), "1:5", "U+FFFF"],
  ["an unknown encoding", bytes(declared("klingon", "")), "1:1", '"klingon"'],
  ["a codec that is no encoding", bytes(declared("base64", "")), "1:1", '"base64"'],
  ["UTF-7", bytes(declared("UTF-7", "")), "1:1", '"UTF-7"'],
  ["gzip", bytes("\x1f\x8b\x08\x00"), "1:2", "gzip"],
])("refuses %s", async (_, content, place, advice) => {
  const error = await failureOf(() => read(content));
  expect([error.code, `${error.line}:${error.column}`]).toEqual(["xml-syntax", place]);
  expect(error.reason).toContain(advice);
});

it("decodes plain text", async () => {
  expect(decodeText(utf16("\uFEFFé\r\n"))).toBe("é\r\n");
  expect(await retrying(() => decodeText(bytes("\x80"), "cp1252"))).toBe("€");
  expect((await failureOf(() => decodeText(bytes("\xe9")))).reason).toContain("UTF-8");
});

it.each([
  ["UTF-16", "é", "fffee900", undefined],
  ["utf-16be", "é", "00e9", undefined],
  ["ISO-8859-1", "é", "e9", "€"],
  ["US-ASCII", "?", "3f", "é"],
  ["windows-1252", "€", "80", "ł"],
  ["Shift_JIS", "日", "93fa", "😀"],
])("encodes %s", async (label, character, hex, lacking) => {
  const charset = await retrying(() => findCharset(label));
  expect(Buffer.from(charset?.encode(character) ?? []).toString("hex")).toBe(hex);
  expect(charset?.canEncode(character)).toBe(true);
  expect(charset?.canEncode(lacking ?? "😀")).toBe(lacking === undefined);
});

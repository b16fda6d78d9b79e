import { expect, it } from "vitest";
import { retrying } from "../../base/pending.js";
import { decodeXml } from "./decode.js";

const decoded = async (label, body, charset) => {
  const content = Buffer.from(`<?xml version="1.0" encoding="${label}"?>${body}`, "latin1");
  return (await retrying(() => decodeXml({ content, url: "", name: "a.xml", charset }))).split("?>")[1];
};

it.each([
  ["windows-1252", "\x80\x81\x8d\x8f\x90\x9d", "€\x81\x8d\x8f\x90\x9d"],
  ["cp1250", "\x81\x83", "\x81\x83"],
  ["windows-1251", "\x98", "\x98"],
  ["windows-874", "\x81", "\x81"],
])("reads the unassigned bytes of %s as browsers do", async (label, bytes, text) => {
  expect(await decoded(label, bytes)).toBe(text);
});

it("refuses a byte that browsers cannot read either", async () => {
  await expect(decoded("windows-1253", "\xd2")).rejects.toThrow("not valid in the encoding");
});

it("lets an unknown HTTP charset give way to the declaration", async () => {
  expect(await decoded("windows-1252", "\x80", "none")).toBe("€");
});

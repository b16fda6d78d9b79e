import { expect, test } from "vitest";
import { evaluate, examples } from "../../../../xpath/v3/testing/examples.js";
import { standardErrorOf } from "../values/errors.js";

const FILES = {
  "a.xml": "<a/>",
  "bad.xml": "<a>",
  "lines.txt": "a\r\n\nb\n",
  "null.txt": "\0",
  "a.json": '{"a":"\\u0000"}',
};

function resolver(url) {
  const name = String(url).split("/").at(-1);
  if (name === "outage") throw new Error("The store is down.");
  return FILES[name];
}

examples(
  "reading",
  `
  doc("a.xml"), doc("a.xml") is doc("a.xml"), doc(()) → <a/>, true()
  ("a.xml", "bad.xml", "missing.xml", "../../outside.xml", "%zz") ! doc-available(.) → true(), false(), false(), false(), false()
  doc("%zz") → FODC0005
  unparsed-text("a.xml"), unparsed-text-lines("lines.txt") → "<a/>", "a", "", "b"
  unparsed-text("a.xml#part") → FOUT1170
  unparsed-text("null.txt") → FOUT1190
  ("a.xml", "null.txt", "missing.txt") ! unparsed-text-available(.) → true(), false(), false()
  json-doc("a.json", map { "fallback": string#1 }), json-doc(()) → map{"a":"\\u0000"}
  collection() → FODC0002
  environment-variable("PATH"), available-environment-variables() → ()
`,
  { resolver },
);

test.each(["doc-available", "unparsed-text-available"])(
  "%s does not take an outage for a missing file",
  async (name) => {
    await expect(evaluate(`${name}("outage")`, { resolver })).rejects.toMatchObject({ code: "not-found" });
  },
);

test.each([
  ["doc", "FODC0002"],
  ["unparsed-text", "FOUT1170"],
])("%s of a missing file keeps our code, and has %s for xsl:catch", async (name, code) => {
  const error = await evaluate(`${name}("missing.xml")`, { resolver }).catch((thrown) => thrown);
  expect([error.code, standardErrorOf(error).name.local]).toEqual(["not-found", code]);
});

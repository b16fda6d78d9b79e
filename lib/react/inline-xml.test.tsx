import { Component, createElement, forwardRef, lazy, memo } from "react";
import { expect, test } from "vitest";
import { inlineXml } from "./inline-xml.js";

const Line = ({ text }) => <line>{text}</line>;
const Later = async () => <Line text="later" />;
const Remembered = memo(forwardRef((props, _ref) => Line(props)));
const Lazy = lazy(async () => ({ default: Line }));
class Old extends Component {}

test.each([
  ["nothing", [null, false, " "], undefined],
  ["a string, left-trimmed", '\n <?xml version="1.0"?><a/>', '<?xml version="1.0"?><a/>'],
  ["several strings", ["<a>", 1, "</a>"], "<a>1</a>"],
  ["text inside JSX", <n key={undefined}>{"<b> & \r"}</n>, "<n>&lt;b&gt; &amp; &#13;</n>"],
  [
    "letter case",
    <firstName key="k" ref="r" isNew={false} skipped={null} />,
    '<firstName key="k" ref="r" isNew="false"></firstName>',
  ],
  [
    "attribute values",
    createElement("a", { t: '"<\n', on: new Date(0) }),
    '<a t="&quot;&lt;&#10;" on="1970-01-01T00:00:00.000Z"></a>',
  ],
  ["an async component", createElement(Later), "<line>later</line>"],
  ["memo and forwardRef", createElement(Remembered, { text: 0 }), "<line>0</line>"],
  ["lazy", createElement(Lazy, { text: "z" }), "<line>z</line>"],
  ["sets and promises", createElement("a", null, new Set(["x", Promise.resolve("y")])), "<a>xy</a>"],
])("writes %s", async (_, children, expected) => {
  expect(await inlineXml(children)).toBe(expected);
});

test.each([
  ["a name from data", createElement("a", { 'x="1"><b': "" }), /is not an XML name/],
  ["a function as an attribute", createElement("a", { f: () => 1 }), /attribute f of <a> is of type function/],
  ["an object", { a: 1 }, /data option/],
  ["a class component", createElement(Old), /class component/],
])("refuses %s", async (_, children, message) => {
  await expect(inlineXml(children)).rejects.toMatchObject({
    code: "invalid-options",
    message: expect.stringMatching(message),
  });
});

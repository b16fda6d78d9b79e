import { expect, it } from "vitest";
import { atOnce } from "../base/pacer.js";
import { inlineXml } from "./inline-xml.js";
import { parseHtml } from "./parse-html.js";

const parsed = (...args) => atOnce(parseHtml(...args));

it("changes a tag before parse5 builds the tree, and keeps its spelling", () => {
  const [table] = parsed('<table><tbody><Row itemId="1"/><tr></tr></tbody></table>', ["Row"]);
  expect(table.content[0].content).toMatchObject([{ component: "Row", attributes: [["itemId", "1"]] }, { name: "tr" }]);
});

it("switches parse5's tokenizer to raw text for a style in the page's own svg", () => {
  expect(parsed("<g></g><style>a<b{}</style>", [])[1].content).toBe("a&lt;b{}");
});

it("refuses HTML that nests without end", () => {
  expect(() => parsed("<div>".repeat(100_000), [])).toThrow("limits.maxDepth");
});

it("refuses inline XML whose shared children multiply", async () => {
  const children = Array.from({ length: 40 }).reduce((inner) => [inner, inner], "x".repeat(200));
  await expect(inlineXml(children)).rejects.toThrow("limits.maxEntityExpansion");
});

import { transformSync } from "esbuild";
import fc from "fast-check";
import { parseFragment } from "parse5";
import { createElement, Fragment } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, it } from "vitest";
import { HtmlConverter } from "./from-html.js";
import { Holes } from "./holes.js";
import { element, printValue } from "./nodes.js";

const PIECES = [
  ..."<b> </b> <span> </span> <font> </font> <div> </div> <p> </p> <br> <img> <pre> </pre> <!--c-->".split(" "),
  ..."word . &amp; &lt; &nbsp; &quot; ' { } // /* ` $ \\ é &#8203;".split(" "),
  "long".repeat(12),
  ...[" ", " ", " ", "\n", "\n   "],
];

/** As a browser lays it out: a line for each block, and white space collapsed outside `pre`. */
function shown(html: string): string {
  const textOf = (node, isVerbatim: boolean): string => {
    if (node.nodeName === "#text")
      return isVerbatim ? node.value.replaceAll(" ", "_") : node.value.replaceAll("\n", " ");
    const inner = (node.childNodes ?? []).map((child) => textOf(child, isVerbatim || node.nodeName === "pre")).join("");
    return /^(?:div|p|br|pre)$/.test(node.nodeName) ? `\n${inner}\n` : node.nodeName === "img" ? "[]" : inner;
  };
  return textOf(parseFragment(html), false)
    .replace(/ +/g, " ")
    .replace(/[ \n]*\n[ \n]*/g, "\n");
}

it("prints JSX that shows the text of its HTML, with the same spaces", () => {
  const LegacyTag = ({ as, ...props }) => createElement(as, props);
  const markup = fc
    .array(fc.constantFrom(...PIECES), { maxLength: 30, size: "max" })
    .map((pieces) => `<div>${pieces.join("")}`);
  fc.assert(
    fc.property(markup, (html) => {
      const jsx = printValue([element("div", [], new HtmlConverter(new Holes(), String).fragment(html))], "");
      const { code } = transformSync(`return ${jsx}`, { loader: "tsx", jsxFactory: "h", jsxFragment: "Fragment" });
      const rendered = renderToStaticMarkup(
        new Function("h", "Fragment", "LegacyTag", code)(createElement, Fragment, LegacyTag),
      );
      expect(shown(rendered), jsx).toBe(shown(html).replace(/ ?\n?$/, "\n"));
    }),
    { seed: 1, numRuns: Number(process.env.RUNS ?? 300) },
  );
});

import { html, svg } from "property-information";
import { afterEach, describe, expect, test, vi } from "vitest";
import { renderHtml } from "./render-html.js";
import { markupOf, normalized } from "./testing/dom.js";

const render = async (text, components?) => markupOf(await renderHtml(text, components));
const Props = ({ children, ...props }) => <output data-props={JSON.stringify(props)}>{children}</output>;
const propsOf = async (text, key) => {
  const [element] = (await renderHtml(text, { [key]: Props })) as { props: object }[];
  return element.props;
};

afterEach(() => vi.restoreAllMocks());

describe("gives the DOM of the HTML", () => {
  test.each([
    ["text beside elements", "a &lt; b<b>c</b> d &copy;"],
    ["rows", '<tr class="a"><td colspan="2">1</td></tr><tr><td>2</td></tr>'],
    ["options", '<option value="1">One</option><option>Two &amp; more</option>'],
    ["SVG", '<svg viewBox="0 0 1 1" stroke-width="2"><linearGradient id="a"></linearGradient></svg>'],
    ["MathML", '<math display="block"><mi>x</mi></math>'],
    ["a text area", '<textarea rows="2">\n\n&lt;b&gt;</textarea>'],
    [
      "a list box",
      '<select multiple><optgroup label="g"><option selected>a</option></optgroup><option>b</option></select>',
    ],
    ["a check box", '<input type="checkbox" checked value="1">'],
    ["first line breaks", "<pre>\n\na</pre><div>&copy;<pre>\n\nb</pre></div>&copy;"],
    ["a tag left open", "<b>bold<p>still"],
    ["a paragraph that a block ends", "<p>a<div>b</div></p>"],
    ["a style sheet", "<style>a > b { content: '&' }</style>"],
    ["a custom element", '<my-box class="a" for="b" hidden="">x</my-box>'],
  ])("%s", async (_, text) => {
    expect(normalized(await render(text))).toBe(normalized(text));
  });
});

test.each([
  [
    "a whole page",
    '<html><head><meta charset="x"><title>T</title></head><body><p>x</p></body></html>',
    "<title>T</title><p>x</p>",
  ],
  ["white space between rows", "<tr></tr>\n<tr></tr>", "<tr></tr><tr></tr>"],
  [
    "a style attribute",
    '<p style="COLOR: red; --My: 1; -ms-flex: 1"></p>',
    '<p style="color:red;--My:1;-ms-flex:1"></p>',
  ],
  ["plaintext", "<div><plaintext><b>", "<div><pre>&lt;b&gt;</pre></div>"],
  ["a name that React refuses", "<größe>1</größe>", "<span>1</span>"],
  ["a carriage return", "&copy;<p>a&#13;b</p>", "©<p>a&#13;b</p>"],
  [
    "shapes",
    "<g><clipPath></clipPath><style>a<b></style></g>",
    "<g><clipPath></clipPath><style>a&lt;b&gt;</style></g>",
  ],
])("rewrites %s", async (_, text, expected) => {
  expect(await render(text)).toBe(expected);
});

test.each([
  ['<p onclick="a()"></p>', "onclick"],
  ['<p style="color:red !important"></p>', "style"],
  ['<a href=" java\nscript:a()"></a>', "href"],
  ['<img src="">', "src"],
  ['<p ref="a"></p>', "ref"],
  ['<p children="a"></p>', "children"],
  ['<p @click="a"></p>', "@click"],
])("sets in the browser what React refuses in %s", async (text, attribute) => {
  const markup = await render(text);
  expect(markup).toContain(`xml-transform-attributes="[[&quot;${attribute}&quot;`);
  expect(markup).toContain("<script async");
});

test("React has nothing to say about any attribute of HTML, or about SVG's common ones", async () => {
  const error = vi.spyOn(console, "error").mockImplementation(() => {});
  const listOf = (schema) => Object.values(schema.property).map((info) => `${info.attribute}="1"`);
  for (const attribute of listOf(html)) await render(`<div ${attribute}>x</div>`);
  for (const attribute of listOf(svg).filter((text) => !/[A-Z]|^nav-|^horiz-|^playback|^timeline/.test(text))) {
    await render(`<svg ${attribute}></svg>`);
  }
  expect(error.mock.calls.map((call) => call.slice(0, 2).join(" "))).toEqual([]);
});

describe("components", () => {
  test("opens only the ancestors of a mapped element", async () => {
    const [list] = await renderHtml('<ul><li><b>1</b></li><li><a href="/x">2</a></li></ul>', { a: Props });
    expect(list.props.children[0].props).toEqual({ dangerouslySetInnerHTML: { __html: "<b>1</b>" } });
    expect(list.props.children[1].props.children).toMatchObject({ type: Props, props: { href: "/x", children: "2" } });
  });

  test.each([
    [
      "a",
      '<A HREF="/" class="c" tabindex="1" download>x</A>',
      { href: "/", className: "c", tabIndex: "1", download: "", children: "x" },
    ],
    [
      "ui:Chart",
      '<ui:Chart xmlns:ui="u" dataKey="k" hidden="no" class="c" style="top: 0"></ui:Chart>',
      { dataKey: "k", hidden: "no", className: "c", style: { top: "0" } },
    ],
    ["ui:Chart", '<ui:Chart ref="r" children="c" dangerouslySetInnerHTML="x" __proto__="p"/>after', {}],
    ["chart", '<chart dataKey="k"></chart>', { dataKey: "k" }],
    ["Image", '<Image src="a">x</Image>', { src: "a", children: "x" }],
  ])("gives %s its props: %s", async (key, text, expected) => {
    expect(await propsOf(text, key)).toEqual(expected);
  });

  test("a component stays where it is written inside a table", async () => {
    const Row = ({ children }) => <tr>{children}</tr>;
    expect(await render("<table><tbody>\n<ui:Row>\n<td>1</td></ui:Row></tbody></table>", { "ui:Row": Row })).toBe(
      "<table><tbody><tr><td>1</td></tr></tbody></table>",
    );
  });

  test.each([
    ["an anchor that is no link", '<a name="top"></a>', { a: Props }],
    ["SVG's own a", '<svg><a href="/"></a></svg>', { a: Props }],
    ["another letter case", "<button>x</button>", { Button: Props }],
    ["a name from Object.prototype", "<constructor>x</constructor>", { a: Props }],
  ])("leaves alone %s", async (_, text, components) => {
    expect(await render(text, components)).toBe(text);
  });
});

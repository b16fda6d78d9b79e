/** Serialized results, each with the element of the page that it is rendered in. `b` is also mapped to a component. */
export const CASES: readonly [name: string, parent: "div" | "tbody" | "tr" | "select" | "svg", html: string][] = [
  ["text beside elements", "div", "one &amp; <b>two</b> three&nbsp;<i>four</i> &copy;"],
  ["rows", "tbody", '<tr class="a" valign="top"><td colspan="2" nowrap><b>1</b></td></tr>\n<tr><td>2</td></tr>'],
  ["cells", "tr", '<th scope="row">a</th>\n<td bgcolor="#eee">b</td>'],
  ["a table without tbody", "div", '<table cellpadding="0" border="1">\n<tr><td><b>1</b></td></tr>\n</table>'],
  ["options", "select", '<option value="1">One</option>\n<option selected>Two &amp; more</option>'],
  [
    "SVG",
    "div",
    '<svg viewBox="0 0 9 9" stroke-width="2" xmlns="http://www.w3.org/2000/svg"><title>T</title><use xlink:href="#a"></use>' +
      "<foreignObject><p><b>x</b></p></foreignObject></svg>",
  ],
  [
    "shapes",
    "svg",
    '<g fill-rule="evenodd"><circle r="1"></circle></g><linearGradient gradientUnits="userSpaceOnUse"></linearGradient>',
  ],
  ["MathML", "div", '<math display="block"><mfrac><mi>x</mi><mn>2</mn></mfrac></math>'],
  [
    "a form",
    "div",
    '<form action="/x" method="post" novalidate><label for="n"><b>N</b></label><input id="n" value="v" maxlength="3" readonly>' +
      '<input type="checkbox" checked><select><option>1</option><option selected>2</option></select><textarea>t</textarea></form>',
  ],
  [
    "form controls",
    "div",
    '<input value="v" disabled><input type="radio" checked value="r"><textarea rows="2">\n\n&lt;a&gt;</textarea>' +
      '<select><option>1</option><option selected>2</option></select><button value="1" type="button">b</button>' +
      '<select multiple><option selected>1</option><option>2</option><option selected value="c">3</option></select>',
  ],
  [
    "styles",
    "div",
    '<p style="color: red; --gap: 2px; background: url(data:,a;b)"><b>x</b></p><p style="color: red !important">y</p>',
  ],
  [
    "handlers",
    "div",
    `<button id="top" onclick="this.textContent='clicked'">x</button><p><i onclick="void 0"><b>y</b></i></p><a href="javascript:void 0">z</a>`,
  ],
  ["a handler on a row", "tbody", '<tr onmouseover="void 0"><td>1</td></tr>'],
  ["tags left open", "div", "<i>one<p>two<b>three"],
  ["tags that cross", "div", "<i>one<b>two</i>three</b></span>"],
  ["a block in a paragraph", "div", "<p>one<div><b>two</b></div></p>"],
  ["text in a table", "div", "<table>stray<tr><td>1</table>"],
  ["first line breaks", "div", "<pre>\n\none</pre><pre>\n\n<b>two</b></pre><div><pre>\n\nthree</pre></div>"],
  [
    "editable content",
    "div",
    '<div contenteditable="true" spellcheck="false" data-a-b="1" aria-label="x"><b>x</b></div>',
  ],
  ["a custom element", "div", '<my-box class="a" size="big">x</my-box><details open><summary>s</summary></details>'],
  ["props of React", "div", '<p key="k" ref="r" children="c">x</p><template><td>t</td></template>'],
];

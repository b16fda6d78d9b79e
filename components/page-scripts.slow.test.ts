import { afterAll, expect, test } from "vitest";
import { openBrowser, rendered, resultOf } from "../e2e/support/alone.mjs";

const browser = await openBrowser();
await browser.page.addInitScript("window.log = []");
browser.page.on("pageerror", ({ message }) => errors.push(message));
afterAll(() => browser.close());

const errors = [];
const END = '<script>addEventListener("load", () => setTimeout(() => (window.ended = true), 100))</script>';
const FILES = {
  "a.js": 'log.push("a")',
  "state.js": "log.push(document.readyState)",
  "last.js":
    'log.push(document.scripts[document.scripts.length - 1].getAttribute("src")); document.write("<i id=w>w</i>")',
};
const script = (code, attributes = "") => `<script ${attributes}>${code}</script>`;
const write = (...texts) =>
  texts.map((text) => `document.write(${JSON.stringify(text).replaceAll("</", "<\\/")});`).join("");
const NAMES = "(parent) => [...parent.children].map((child) => child.localName).join()";

async function logOf(html) {
  const page = await browser.show(`<!doctype html>${html}`, FILES);
  await page.waitForFunction("window.ended", undefined, { timeout: 5000 });
  return [await page.evaluate("log"), errors.splice(0)];
}

test.each(
  Object.entries({
    "is the last script":
      script('var all = document.querySelectorAll("script"); log.push(all[all.length - 1].id)', "id=s") + script(""),
    "is the last script, from a file": `${script("", "src=last.js")}<b></b>${script("log.push(w.previousSibling.localName, w.nextSibling.localName)")}`,
    "ends its parent": `<div id=d><b></b>${script('var p = document.currentScript.parentNode; log.push(p.lastChild.localName); p.appendChild(document.createElement("i")); p.append(document.createElement("s"))')}<u></u></div>${script(`log.push((${NAMES})(d))`)}`,
    "keeps its place": `<div id=d>${script("var me = document.currentScript; onload = () => log.push(me.parentNode.id, me.type)")}</div>`,
    "replaces itself": `<div id=d>${script('document.currentScript.replaceWith(document.createElement("i"))')}</div>${script(`log.push((${NAMES})(d))`)}`,
    "sets body.onload": script(
      "onload = () => log.push(1); document.body.onload = () => log.push(2); log.push(typeof onload)",
    ),
    "clears onload": script("onload = () => log.push(1); onload = null; onpageshow = () => log.push(2)"),
    "is for an event":
      script("log.push(1)", 'for="window" event="onload()"') +
      script("log.push(2)", "for=a event=onclick") +
      script("", "for=a event=b src=a.js"),
    "removes a listener": script(
      'var f = () => log.push(1); addEventListener("load", f); removeEventListener("load", f); document.addEventListener("DOMContentLoaded", f, true); document.removeEventListener("DOMContentLoaded", f)',
    ),
    "aborts a listener": script(
      'var c = new AbortController(); addEventListener("load", () => log.push(1), c); c.abort(); document.addEventListener("readystatechange", () => log.push(2), { once: true })',
    ),
    "listens in two places": script(
      'function f(e) { log.push(this === window, e.currentTarget === this) } addEventListener("DOMContentLoaded", f); document.addEventListener("DOMContentLoaded", f); document.addEventListener("DOMContentLoaded", f)',
    ),
    "sees each state":
      script("", "src=state.js defer") +
      script("log.push(document.readyState)", "type=module") +
      script("", "src=state.js") +
      script("document.onreadystatechange = () => log.push(document.readyState + 1)"),
    "clones a template": `<div><template id=t>${script("log.push(1)")}</template></div>${script("log.push(0); for (var i of [1, 2]) document.body.append(t.content.cloneNode(true))")}`,
    "writes a script": script(`${write("<script>var z = 5</script>")} log.push(z)`),
    "writes a script in pieces": script(`${write("<p><scr", "ipt>log.push(", "1)</scr", "ipt></p>")} log.push(2)`),
    "writes a script that writes": `<div id=d>${script(write(`<b>1</b><script>${write("<i>2</i>")}</script><u>3</u>`))}</div>${script(`log.push((${NAMES})(d))`)}`,
    "writes a file, then a script":
      script(`${write("<script src=a.js></script><script>log.push(2)</script>")} log.push(1)`) + script("log.push(3)"),
    "writes a deferred file": script(write("<script src=a.js defer></script>")) + script("log.push(1)"),
    "writes data": script(`${write('<script type="text/plain" id=d>x</script>')} log.push(d.type)`),
    "writes rows": `<table><tbody id=b>${script(write("<tr><td>", "1</td></tr>"))}</tbody></table>${script("log.push(b.rows.length, b.rows[0].textContent)")}`,
    "follows one that fails":
      script("missing()") +
      script("", 'src=none.js onerror="log.push(1)"') +
      script("", 'src=a.js onload="log.push(2)"'),
  }),
)("a script that %s meets what it does alone", async (_, body) => {
  const html = `<html><head></head><body>${body}${END}</body></html>`;
  const alone = await logOf(html);
  expect(alone[0]).not.toEqual([]);
  expect(await logOf(`<main>${await rendered(resultOf(html))}</main>`)).toEqual(alone);
  const split = resultOf(html.replace("<head>", "<head><style>html{top:0}</style>"));
  expect(await logOf(`<main>${await rendered({ ...split, isolate: "styles" })}</main>`)).toEqual(alone);
});

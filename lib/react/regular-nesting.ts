import { names, TABLE_PARTS } from "./result-nodes.js";

const HEADINGS: ReadonlySet<string> = names("h1 h2 h3 h4 h5 h6");

const CLOSES_PARAGRAPH: ReadonlySet<string> = names(
  "address article aside blockquote center dd details dialog dir div dl dt fieldset figcaption figure footer form " +
    "h1 h2 h3 h4 h5 h6 header hgroup hr li main menu nav ol p pre search section summary table ul",
);

/** Elements with parsing rules of their own, rare enough to leave to the full parser. */
const RARE: ReadonlySet<string> = names(
  "applet basefont bgsound body frame frameset head html image keygen listing marquee math nobr noembed noframes " +
    "plaintext rb rp rt rtc selectedcontent template xmp",
);

const NEVER_NESTED: ReadonlySet<string> = names("a button form");

export const SVG_PARTS: ReadonlySet<string> = names(
  "circle clippath defs ellipse g line lineargradient marker mask path pattern polygon polyline radialgradient rect " +
    "stop symbol text tspan use",
);

/** Elements that take only certain children, and no text but white space. */
const CHILDREN: ReadonlyMap<string, ReadonlySet<string>> = new Map([
  ["table", names("caption colgroup tbody tfoot thead tr")],
  ["colgroup", names("col")],
  ["thead", names("tr")],
  ["tbody", names("tr")],
  ["tfoot", names("tr")],
  ["tr", names("td th")],
  ["select", names("optgroup option")],
  ["optgroup", names("option")],
  ["option", names("")],
]);

export function takesText(parent: string): boolean {
  return parent === "option" || !CHILDREN.has(parent);
}

/**
 * Whether a browser puts `name` where it is written, inside the `open` elements, without closing or moving anything.
 * A wrong "no" only costs time.
 */
export function nestsAsWritten(name: string, open: readonly string[]): boolean {
  const parent = open.at(-1) ?? "";
  const allowed = CHILDREN.get(parent);
  if (allowed !== undefined) return allowed.has(name);
  if (RARE.has(name) || TABLE_PARTS.has(name)) return false;
  if (name === "option" || name === "optgroup") return parent === "" || parent === "datalist";
  if (NEVER_NESTED.has(name) && open.includes(name)) return false;
  if (!CLOSES_PARAGRAPH.has(name)) return true;
  if (open.includes("p")) return false;
  if (name === "li") return parent === "" || parent === "ul" || parent === "ol";
  if (name === "dd" || name === "dt") return parent === "" || parent === "dl";
  return !(HEADINGS.has(name) && HEADINGS.has(parent));
}

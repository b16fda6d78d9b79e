// What the `html` and `body` tags of a result give to the elements that stand for them: see css/page-elements.ts.
import { MARKS } from "../browser/marks.js";
import {
  BODY,
  BODY_ELEMENT,
  CANVAS_ATTRIBUTE,
  type Features,
  HEAD_ELEMENT,
  type PageShape,
  REM_PROPERTY,
  ROOT,
  SCOPE_ATTRIBUTE,
} from "../css/page-elements.js";
import type { Trait } from "../css/scope.js";
import { quoted } from "../css/syntax.js";
import type { Attribute } from "../result-nodes.js";
import type { Tag } from "./tags.js";

export interface PageTags {
  readonly html: Tag | undefined;
  readonly body: Tag | undefined;
}

export interface Root {
  readonly attributes: readonly Attribute[];
  /** Of the element for the body, if the page is split. */
  readonly body: readonly Attribute[] | undefined;
}

const CARRIED = /^(?:id|class|lang|dir|title|role|itemscope|itemtype|(?:data|aria)-.+)$/;
/** These do no harm when two elements have them. */
const REPEATED = /^(?:lang|dir|data-.+)$/;
const STYLES: readonly string[] = ["style", `${MARKS.lifted}style`];

/** HTML 15.3.2: the colours of links, and the margins, that attributes of `body` give. */
const LINK_COLOURS = Object.entries({ link: "a:link", vlink: "a:visited", alink: "a:any-link:active" });
const MARGINS = Object.entries({
  leftmargin: "margin-inline",
  topmargin: "margin-block",
  marginwidth: "margin-inline",
  marginheight: "margin-block",
});

/** A page that paints its background counts on a browser's black text, not on the light text of a dark site. */
const DARK_TEXT = `@media (prefers-color-scheme:dark){:where(${ROOT}){color:#000;color-scheme:light}}`;

/** A browser gives each attribute of a later `html` or `body` tag to the first, unless that has it (HTML 13.2.6.4.7). */
export function pageTagsOf(tags: readonly Tag[]): PageTags {
  const [html, body] = ["html", "body"].map((name) => {
    const [first, ...later] = tags.filter((tag) => tag.name === name && !tag.isInert);
    for (const [key, [, value]] of later.flatMap(({ attributes }) => [...attributes]))
      first.set(key, first.get(key) ?? value);
    return first as Tag | undefined;
  });
  return { html, body };
}

function featuresOf(tag: Tag | undefined): Features {
  const classes = tag?.get("class")?.match(/[^\t\n\f\r ]+/g) ?? [];
  const id = tag?.get("id");
  const attributes = [...(tag?.attributes.keys() ?? [])].map((name) => `[${name === "xml:lang" ? "lang" : name}`);
  return [...classes.map((name) => `.${name}`), ...(id ? [`#${id}`] : []), ...attributes];
}

/** Before anything is known of its CSS. */
export function shapeOf({ html, body }: PageTags): PageShape {
  return { html: featuresOf(html), body: featuresOf(body), isSplit: false, ownsRem: false };
}

/** What a browser's own sheet and the attributes of `body` would do. Any rule of the result outweighs these. */
export function defaultRules({ body }: PageTags, { isSplit, ownsRem }: PageShape, traits: ReadonlySet<Trait>): string {
  const colour = (attribute: string, property: string): string => {
    const value = (body?.get(attribute) ?? "").trim().replace(/^[\da-f]{6}$/i, "#$&");
    return /^(?:#[\da-f]+|[a-z]+)$/i.test(value) ? `${property}:${value};` : "";
  };
  const rule = (selector: string, declarations: string): string => declarations && `${selector}{${declarations}}`;
  const image = body?.get("background");
  const background = colour("bgcolor", "background-color");
  const margins = MARGINS.map(([name, property]) =>
    /^\d+/.exec(body?.get(name) ?? "")?.[0].replace(/.+/, `${property}:$&px;`),
  );
  const canvas = `${ROOT}[${CANVAS_ATTRIBUTE}]`;
  const rules = [
    rule(`:where(${ROOT})`, `display:flow-root${ownsRem ? ";font-size:medium" : ""}`),
    traits.has("needsDarkText") || background ? DARK_TEXT : "",
    isSplit ? `:where(${ROOT}>${HEAD_ELEMENT}){display:none}:where(${ROOT}>${BODY_ELEMENT}){display:block}` : "",
    isSplit ? rule(`:where(${canvas})`, `${background}background-image:none!important`) : "",
    rule(
      `:where(${isSplit ? BODY : ROOT})`,
      background + colour("text", "color") + margins.join("") + (image ? `background-image:url(${quoted(image)})` : ""),
    ),
    ...LINK_COLOURS.map(([attribute, links]) => rule(`${ROOT} :where(${links})`, colour(attribute, "color"))),
  ].join("");
  // As a registered length, `1em` is worked out on the root, and inherited as it is there.
  const rem = `@property ${REM_PROPERTY}{syntax:"<length>";inherits:true;initial-value:16px}${ROOT}{${REM_PROPERTY}:1em}`;
  // A rule in no layer would outweigh all that are in one.
  return (traits.has("hasLayers") ? `@layer{${rules}}` : rules) + (ownsRem ? rem : "");
}

export function rootOf({ html, body }: PageTags, isSplit: boolean, marks: readonly Attribute[]): Root {
  const carried = (tag: Tag | undefined): Attribute[] =>
    [...(tag?.attributes ?? [])]
      .map(([name, [, value]]): Attribute => [name === "xml:lang" ? "lang" : name, value])
      .filter(([name]) => (CARRIED.test(name) && name !== SCOPE_ATTRIBUTE) || STYLES.includes(name));
  const root = new Map(carried(html));
  for (const [name, value] of carried(body)) {
    if (isSplit && (STYLES.includes(name) || (REPEATED.test(name) && root.has(name)))) continue;
    root.set(name, name === "class" && root.get(name) ? `${root.get(name)} ${value}` : value);
  }
  const own = carried(body).filter(([name]) => REPEATED.test(name) || STYLES.includes(name));
  return { attributes: [...root, ...marks], body: isSplit ? own : undefined };
}

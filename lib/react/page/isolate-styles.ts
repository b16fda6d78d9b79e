import { createHash } from "node:crypto";
import { escapeXmlText } from "../../output/escape.js";
import type { ScopedSheet } from "../css/scope.js";
import { ROOT, SCOPE_ATTRIBUTE, SCOPE_ID } from "../css/selectors.js";
import { quoted } from "../css/syntax.js";
import type { Attribute } from "../result-nodes.js";
import { isSheet, type SheetReader } from "./linked-sheets.js";
import { type Tag, writeAttributes } from "./tags.js";

export interface Root {
  /** Of the element that stands for `html` and `body`. */
  readonly attributes: readonly Attribute[];
  /** A `style` element that goes before the result's own. */
  readonly style: string;
}

const CARRIED = /^(?:id|class|style|lang|dir|title|role|itemscope|itemtype|(?:data|aria)-.+)$/;

/** HTML 15.3.2: the colours that attributes of `body` give. */
const COLOURS: readonly [attribute: string, selector: string, property: string][] = [
  ["bgcolor", `:where(${ROOT})`, "background-color"],
  ["text", `:where(${ROOT})`, "color"],
  ["link", `${ROOT} :where(a:link)`, "color"],
  ["vlink", `${ROOT} :where(a:visited)`, "color"],
  ["alink", `${ROOT} :where(a:any-link:active)`, "color"],
];

/** A page that paints its background counts on a browser's black text, not on the light text of a dark site. */
const DARK_TEXT = `@media (prefers-color-scheme:dark){:where(${ROOT}){color:#000;color-scheme:light}}`;

export function idOf(text: string): string {
  return createHash("sha256").update(text).digest("hex").slice(0, 10);
}

export async function readSheets(tags: readonly Tag[], reader: SheetReader): Promise<Map<Tag, ScopedSheet[]>> {
  const sheets = new Map<Tag, ScopedSheet[]>();
  for (const tag of tags.filter(isSheet)) sheets.set(tag, await reader.sheetsOf(tag));
  return sheets;
}

/** Puts scoped `style` elements in the place of each sheet, and gives the element that they are scoped to. */
export function isolateStyles(tags: readonly Tag[], sheets: ReadonlyMap<Tag, readonly ScopedSheet[]>): Root {
  const all = [...sheets.values()].flat();
  const pageTags = tags.filter(({ name }) => name === "html" || name === "body");
  const body = pageTags.find(({ name }) => name === "body");
  const hasBackground = all.some(({ setsBackground }) => setsBackground) || body?.get("bgcolor") !== undefined;
  const own = `:where(${ROOT}){display:flow-root}${hasBackground ? DARK_TEXT : ""}${body ? bodyRules(body) : ""}`;
  // Results share an id only if they have the same CSS, for the same media.
  const id = idOf(
    JSON.stringify([own, ...[...sheets].map(([tag, list]) => [tag.get("media"), list.map(({ css }) => css)])]),
  );
  for (const [tag, list] of sheets) {
    tag.replacement = list
      .map(({ css }, index): string => {
        const kept = index === list.length - 1 ? ["id", "media", "nonce"] : ["media", "nonce"];
        const attributes = kept.flatMap((name) =>
          tag.attributes.has(name) ? [[name, tag.get(name) ?? ""] as const] : [],
        );
        const text = css.replaceAll(SCOPE_ID, id);
        return `<style${writeAttributes(attributes)}>${tag.isForeign ? escapeXmlText(text) : text}</style>`;
      })
      .join("");
  }
  for (const tag of pageTags) tag.replacement = "";
  for (const tag of tags) {
    if (tag.name === "meta" && /^(?:color-scheme|viewport)$/i.test(tag.get("name") ?? "")) tag.replacement = "";
  }
  return {
    attributes: [...carriedAttributes(pageTags), [SCOPE_ATTRIBUTE, id]],
    style: `<style>${own.replaceAll(SCOPE_ID, id)}</style>`,
  };
}

function bodyRules(body: Tag): string {
  const colours = COLOURS.map(([attribute, selector, property]): string => {
    const colour = (body.get(attribute) ?? "").trim().replace(/^[\da-f]{6}$/i, "#$&");
    return /^(?:#[\da-f]+|[a-z]+)$/i.test(colour) ? `${selector}{${property}:${colour}}` : "";
  });
  const image = body.get("background");
  return colours.join("") + (image ? `:where(${ROOT}){background-image:url(${quoted(image)})}` : "");
}

function carriedAttributes(pageTags: readonly Tag[]): Attribute[] {
  const carried = new Map<string, string>();
  for (const tag of pageTags) {
    for (const [written, [, value]] of tag.attributes) {
      const name = written === "xml:lang" ? "lang" : written;
      if (!CARRIED.test(name) || name === SCOPE_ATTRIBUTE) continue;
      const earlier = carried.get(name);
      const separator = name === "class" ? " " : name === "style" ? ";" : undefined;
      carried.set(name, earlier && separator ? earlier.replace(/;\s*$/, "") + separator + value : value);
    }
  }
  return [...carried];
}

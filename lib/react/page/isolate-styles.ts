import { checkOutputSize } from "../../output/text-buffer.js";
import type { Budget } from "../../xml/budget.js";
import { CANVAS_ATTRIBUTE, type PageShape, SCOPE_ATTRIBUTE, SCOPE_ID } from "../css/page-elements.js";
import { fromRootElement, rootFont, setsFontSize } from "../css/root-font.js";
import type { ScopedSheet, Trait } from "../css/scope.js";
import { declarationsOf, parseCss, writeCss } from "../css/syntax.js";
import type { Attribute } from "../result-nodes.js";
import { idOf } from "./fingerprint.js";
import { isSheet, type Sheet, type SheetReader } from "./linked-sheets.js";
import { type PagePolicy, styleElement } from "./policy.js";
import { defaultRules, type PageTags, pageTagsOf, type Root, rootOf, shapeOf } from "./root-element.js";
import { hasRelation, type Tag } from "./tags.js";

export async function readSheets(tags: readonly Tag[], reader: SheetReader): Promise<Map<Tag, Sheet[]>> {
  const sheets = new Map<Tag, Sheet[]>();
  // Of the sheets that have a title, only those with the first one apply (CSSOM 6.2).
  let title: string | undefined;
  for (const tag of tags.filter(isSheet)) {
    const own = tag.get("title") || undefined;
    title ??= hasRelation(tag, "alternate") ? undefined : own;
    sheets.set(tag, (own ?? title) === title ? await reader.sheetsOf(tag) : []);
  }
  return sheets;
}

/** The sheets of a result, scoped to the elements that stand for its `html` and `body`. */
export class Isolation {
  private readonly page: PageTags;
  private readonly shape: PageShape;
  private readonly scoped: Map<Tag, ScopedSheet[]> = new Map();
  private readonly traits: Set<Trait> = new Set();

  constructor(
    private readonly tags: readonly Tag[],
    private readonly sheets: ReadonlyMap<Tag, readonly Sheet[]>,
    private readonly budget: Budget,
  ) {
    this.page = pageTagsOf(tags);
    const plain = shapeOf(this.page);
    const htmlStyle = declarationsOf(this.page.html?.get("style") ?? "", budget);
    // What the sheets turn out to do decides how they must be written.
    this.scope(plain);
    const ownsRem = this.traits.has("sizesRootFont") || htmlStyle.some(setsFontSize);
    this.shape = { ...plain, ownsRem, isSplit: this.traits.has("needsSplit") || htmlStyle.length > 0 };
    if (this.shape.isSplit) this.scope(this.shape);
    if (htmlStyle.some(({ prelude }) => /^background/i.test(prelude[0].value))) this.traits.add("paintsHtml");
    if (!ownsRem) return;
    for (const tag of tags) {
      const style = tag.get("style") ?? "";
      if (/rem/i.test(style)) tag.set("style", writeCss(parseCss(style, budget), fromRootElement));
    }
    const own = htmlStyle.map((it) => (setsFontSize(it) ? rootFont(it) : writeCss(it.prelude, fromRootElement)));
    if (own.length > 0) this.page.html?.set("style", own.join(";"));
  }

  /** Puts a scoped `style` element in the place of each sheet. Gives the root. */
  async apply(policy: PagePolicy | undefined): Promise<Root & { style: string }> {
    const { page, shape, traits, scoped } = this;
    const hasCanvas = shape.isSplit && !traits.has("paintsHtml");
    const defaults = defaultRules(page, shape, traits);
    // Results share an id only if they have the same CSS, for the same media.
    const id = await idOf(
      JSON.stringify([defaults, ...[...scoped].map(([tag, list]) => [tag.get("media"), list.map(({ css }) => css)])]),
    );
    const element = (css: string, attributes: readonly Attribute[], isForeign?: boolean): string =>
      styleElement(css.replaceAll(SCOPE_ID, id), attributes, policy, isForeign);
    for (const tag of this.tags) {
      const isForDocument = tag.name === "meta" && /^(?:color-scheme|viewport)$/i.test(tag.get("name") ?? "");
      // A link that was not read must not act either.
      if (isForDocument || hasRelation(tag, "stylesheet") || /^(?:html|body)$/.test(tag.name)) tag.replacement = "";
    }
    for (const [tag, list] of scoped) {
      const texts = list.map(({ css }) => css);
      // `@namespace` counts only at the start of a sheet. Otherwise one element does, and takes the place of one.
      const pieces =
        list.some((sheet) => sheet.traits.has("hasNamespaces")) || list.length === 0 ? texts : [texts.join("")];
      const kept = (names: string[]): Attribute[] =>
        names.flatMap((name) => (tag.attributes.has(name) ? [[name, tag.get(name) ?? ""] as const] : []));
      const last = pieces.length - 1;
      tag.replacement = pieces
        .map((css, index) =>
          element(css, kept(index === last ? ["id", "media", "nonce"] : ["media", "nonce"]), tag.isForeign),
        )
        .join("");
    }
    const marks: Attribute[] = [[SCOPE_ATTRIBUTE, id], ...(hasCanvas ? [[CANVAS_ATTRIBUTE, ""] as const] : [])];
    return { ...rootOf(page, shape.isSplit, marks), style: element(defaults, []) };
  }

  private scope(shape: PageShape): void {
    let length = 0;
    for (const [tag, list] of this.sheets) {
      const scoped = list.map((sheet) => sheet(shape));
      this.scoped.set(tag, scoped);
      for (const { css, traits } of scoped) {
        for (const trait of traits) this.traits.add(trait);
        this.budget.deadline.check();
        length += css.length;
        checkOutputSize(length, this.budget.limits);
      }
    }
  }
}

// Prepares a result that is a page of its own, with CSS, scripts and URLs, to live inside another page. This file does
// so in place, and frame.ts in an iframe. Both edit single tags of the HTML and leave the rest as it was written.
import type { Session } from "../../sources/session.js";
import { MARKS } from "../browser/marks.js";
import { NONCE_SOURCE, SCRIPTS_SOURCE, SHEETS_SOURCE } from "../browser/sources.js";
import { type Attribute, names } from "../result-nodes.js";
import { findTags } from "./find-tags.js";
import { headOf } from "./head.js";
import { type HeldScripts, holdScripts } from "./hold-scripts.js";
import { Isolation, readSheets } from "./isolate-styles.js";
import { isSheet, SheetReader, type SheetSources } from "./linked-sheets.js";
import { liftStyles, type PagePolicy, styleElement } from "./policy.js";
import { baseTargetOf, pageBaseOf, rebaseTags, retarget } from "./rebase-tags.js";
import { pageTagsOf, shapeOf } from "./root-element.js";
import { spareLinks } from "./spare-links.js";
import { type Tag, writeTags } from "./tags.js";

export interface EmbedOptions {
  readonly session: Session;
  readonly assetBase: string;
  readonly isolatesStyles: boolean;
  /** Asked only if there is a sheet to read. */
  readonly findSources: () => Promise<Pick<SheetSources, "neighbours" | "files">>;
  /** Asked only if the result has tags that Next's metadata can stand for. */
  readonly hasMetadata?: () => Promise<boolean>;
  readonly warn: ((text: string) => void) | undefined;
  readonly policy?: PagePolicy;
  /** The page may have a policy whose nonce cannot be learnt, and the result is trusted: see spare-links.ts. */
  readonly sparesLinks?: boolean;
  /** The elements that components render, in lower case. Their attributes become props, and so stay as they are. */
  readonly mapped?: readonly string[];
}

export interface EmbeddedPage {
  readonly html: string;
  /** The attributes of the element around the result. */
  readonly root: readonly Attribute[] | undefined;
  /** Those of the element for the body, if the root stands for `html` alone. */
  readonly body: readonly Attribute[] | undefined;
  readonly scripts: HeldScripts | undefined;
  /** The code of ours that the browser needs for this result. */
  readonly sources: readonly string[];
  readonly nonce: string | undefined;
}

const PAGE_TAGS: ReadonlySet<string> = names("base body html link meta script style title");

export async function embedPage(html: string, options: EmbedOptions): Promise<EmbeddedPage> {
  const { session, assetBase, isolatesStyles, policy, mapped = [] } = options;
  const mayHaveRem = isolatesStyles && /\drem/i.test(html);
  const needsAll = assetBase !== "" || policy !== undefined || mayHaveRem || /<base[\s/]/i.test(html);
  const tags = findTags(html, (name) => needsAll || PAGE_TAGS.has(name), session);
  const base = pageBaseOf(tags, assetBase);
  const head = headOf(tags, base);
  if (head.length > 0 && (await options.hasMetadata?.())) for (const { tag } of head) tag.replacement = "";

  const reader = isolatesStyles ? await readerFor(tags, base, options) : undefined;
  const sheets = reader && (await readSheets(tags, reader));
  if (!isolatesStyles && options.warn) await warnOfGeneralRules(tags, base, options);
  rebaseTags(tags, base, session);
  const isolation = sheets && new Isolation(tags, sheets, session);
  const own = tags.filter(({ name }) => !mapped.includes(name));
  const lifted = policy?.refusesInlineStyles ? liftStyles(own, policy, session) : "";
  const root = await isolation?.apply(policy);
  const unscoped = isolatesStyles ? [] : tags.filter(isSheet);
  for (const sheet of unscoped) {
    sheet.set(MARKS.sheet, "");
    if (sheet.name !== "style" || !policy?.refusesInlineStyles) continue;
    sheet.replacement = styleElement(sheet.text, [...sheet.attributes.values()], policy, sheet.isForeign);
  }
  // This element parts the head from the body, and is dropped there.
  const bodyTag = root?.body && pageTagsOf(tags).body;
  if (bodyTag) bodyTag.replacement = `<meta ${MARKS.body}>`;

  const target = baseTargetOf(tags);
  if (target !== undefined) retarget(tags, target);
  for (const tag of tags) if (tag.name === "base") tag.replacement = "";
  const scripts = await holdScripts(html, own, policy);
  const start = (root?.style ?? "") + lifted + (reader && options.sparesLinks ? spareLinks(reader.served) : "");
  const needsNonce = policy?.refusesInlineStyles && (start !== "" || unscoped.length > 0);
  // A script may write a sheet of its own.
  const sources = scripts ? [SHEETS_SOURCE, SCRIPTS_SOURCE] : unscoped.length > 0 ? [SHEETS_SOURCE] : [];
  const page = writeTags(html, tags, session);
  return {
    // A result that starts with a shape or a cell is known by that, so it must go on doing so.
    html: root ? start + page : page + start,
    root: root?.attributes,
    body: root?.body,
    scripts,
    sources: needsNonce ? [NONCE_SOURCE, ...sources] : sources,
    nonce: policy?.nonce,
  };
}

async function readerFor(
  tags: readonly Tag[],
  base: string,
  { session, findSources, warn, isolatesStyles }: EmbedOptions,
): Promise<SheetReader> {
  const readsFiles = tags.some((tag) => isSheet(tag) && (tag.name === "link" || /@import/i.test(tag.text)));
  const sources = readsFiles ? await findSources() : { neighbours: [], files: new Map() };
  const onUnread = (href: string, reason: string): void =>
    warn?.(
      isolatesStyles
        ? `isolate="styles" leaves out the style sheet ${href}, which cannot be read. ${reason}`
        : `The result's style sheet ${href} acts on the whole page, and may restyle the layout. ${ADVICE}`,
    );
  return new SheetReader({ ...sources, session, onUnread }, base, shapeOf(pageTagsOf(tags)));
}

const ADVICE = 'To keep it inside the result, give XmlTransform isolate="styles" or isolate="frame".';

async function warnOfGeneralRules(tags: readonly Tag[], base: string, options: EmbedOptions): Promise<void> {
  const reader = await readerFor(tags, base, options);
  const sheets = [...(await readSheets(tags, reader)).values()].flat();
  const selector = sheets.map((sheet) => sheet(reader.shape).generalSelector).find(Boolean);
  if (selector)
    options.warn?.(`The result's CSS has a rule for "${selector}", which restyles the layout too. ${ADVICE}`);
}

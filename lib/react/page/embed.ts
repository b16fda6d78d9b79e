// Prepares a result that is a page of its own, with CSS, scripts and URLs, to live inside another page. This file does
// so in place, and frame.ts in an iframe. Both edit single tags of the HTML and leave the rest as it was written.
import type { Session } from "../../sources/session.js";
import { MARKS } from "../browser/marks.js";
import { SCRIPTS_SOURCE, SHEETS_SOURCE } from "../browser/sources.js";
import { names } from "../result-nodes.js";
import { headOf } from "./head.js";
import { type HeldScripts, holdScripts } from "./hold-scripts.js";
import { isolateStyles, type Root, readSheets } from "./isolate-styles.js";
import { isSheet, SheetReader, type SheetSources } from "./linked-sheets.js";
import { baseTargetOf, pageBaseOf, rebaseTags, retarget } from "./rebase-tags.js";
import { findTags, type Tag, writeTags } from "./tags.js";

export interface EmbedOptions {
  readonly session: Session;
  readonly assetBase: string;
  readonly isolatesStyles: boolean;
  /** Asked only if there is a sheet to read. */
  readonly findSources: () => Promise<Pick<SheetSources, "neighbours" | "files">>;
  /** Asked only if the result has tags that Next's metadata can stand for. */
  readonly hasMetadata?: () => Promise<boolean>;
  readonly warn: ((text: string) => void) | undefined;
}

export interface EmbeddedPage {
  readonly html: string;
  readonly root: Root["attributes"] | undefined;
  readonly scripts: HeldScripts | undefined;
  /** The code of ours that the browser needs for this result. */
  readonly sources: readonly string[];
}

const PAGE_TAGS: ReadonlySet<string> = names("base body html link meta script style title");

export async function embedPage(html: string, options: EmbedOptions): Promise<EmbeddedPage> {
  const { session, assetBase, isolatesStyles } = options;
  const needsAll = assetBase !== "" || /<base[\s/]/i.test(html);
  const tags = findTags(html, (name) => needsAll || PAGE_TAGS.has(name), session);
  const base = pageBaseOf(tags, assetBase);
  const head = headOf(tags, base);
  if (head.length > 0 && (await options.hasMetadata?.())) for (const { tag } of head) tag.replacement = "";

  const sheets = isolatesStyles ? await readSheets(tags, await readerFor(tags, base, options)) : undefined;
  if (!isolatesStyles && options.warn) await warnOfGeneralRules(tags, base, options);
  rebaseTags(tags, base);
  const root = sheets && isolateStyles(tags, sheets);
  const unscoped = isolatesStyles ? [] : tags.filter(isSheet);
  for (const sheet of unscoped) sheet.set(MARKS.sheet, "");

  const target = baseTargetOf(tags);
  if (target !== undefined) retarget(tags, target);
  for (const tag of tags) if (tag.name === "base") tag.replacement = "";
  const scripts = holdScripts(html, tags);
  return {
    html: (root?.style ?? "") + writeTags(html, tags),
    root: root?.attributes,
    scripts,
    // A script may write a sheet of its own.
    sources: scripts ? [SHEETS_SOURCE, SCRIPTS_SOURCE] : unscoped.length > 0 ? [SHEETS_SOURCE] : [],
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
  return new SheetReader({ ...sources, session, onUnread }, base);
}

const ADVICE = 'To keep it inside the result, give XmlTransform isolate="styles" or isolate="frame".';

async function warnOfGeneralRules(tags: readonly Tag[], base: string, options: EmbedOptions): Promise<void> {
  const sheets = await readSheets(tags, await readerFor(tags, base, options));
  const selector = [...sheets.values()].flat().find(({ generalSelector }) => generalSelector)?.generalSelector;
  if (selector)
    options.warn?.(`The result's CSS has a rule for "${selector}", which restyles the layout too. ${ADVICE}`);
}

import path from "node:path";
import { fileURLToPath } from "node:url";
import { findIgnoringCase } from "../../base/disk/files.js";
import type { ErrorLocation } from "../../base/errors.js";
import { locationOf } from "../../runtime/place.js";
import { expressionsWithin } from "../../xslt/walk.js";
import type { Element, Module } from "./module.js";
import { locationInSite, syntaxOf } from "./written-expression.js";

/** An `xsl:include`, an `xsl:import` or a call of `document()`. */
export interface FileReference {
  /** Undefined if it is computed. */
  readonly href: string | undefined;
  readonly element: Element;
  readonly at: ErrorLocation;
}

/** A reference that finds its file only where letter case is ignored, as on Windows. */
export interface Misspelling extends FileReference {
  /** The file, from the root. */
  readonly onDisk: string;
}

const READERS: readonly string[] = ["document", "doc", "unparsed-text"];

export function fileReferencesOf(module: Module): FileReference[] {
  const links = module.declarations
    .filter(({ xsl }) => xsl === "include" || xsl === "import")
    .map((element) => ({ href: element.attribute("href") ?? "", element, at: locationOf(element) }));
  const calls = module.sites.flatMap((site) => {
    const mentions = site.calls.filter(({ name }) => READERS.includes(name));
    const syntax = mentions.length > 0 ? syntaxOf(site) : undefined;
    const parsed = [...expressionsWithin(syntax ? [syntax] : [])].flatMap((part) =>
      part.is === "call" && READERS.includes(part.name) ? [part] : [],
    );
    return mentions.map(({ index }, order) => {
      // A second argument of document() gives the name another base.
      const [first, base] = parsed[order]?.args ?? [];
      const href = first?.is === "string" && base === undefined ? first.value : undefined;
      return { href, element: site.element, at: locationInSite(site, index) };
    });
  });
  return [...links, ...calls];
}

export function misspellingsIn(module: Module, root: string): Misspelling[] {
  const { url } = module.tree.source;
  const stepsTo = (file: string): string[] => path.relative(path.parse(file).root, file).split(path.sep);
  return fileReferencesOf(module).flatMap((reference) => {
    const href = reference.href?.replaceAll("\\", "/");
    if (!href || /%(?![\da-f]{2})|%2f/i.test(href) || !URL.canParse(href, url)) return [];
    const target = new URL(href, url);
    if (target.protocol !== "file:" || target.host !== new URL(url).host) return [];
    const file = href.startsWith("~/") ? path.join(root, href.slice(2)) : fileURLToPath(target);
    const [steps, own] = [stepsTo(file), stepsTo(fileURLToPath(url))];
    // The steps that lead to the module itself are not this reference's to spell.
    const shared = steps.findIndex((step, index) => step !== own[index]);
    const found = findIgnoringCase(path.parse(file).root, steps);
    if (shared < 0 || found === undefined || found.slice(shared).join() === steps.slice(shared).join()) return [];
    const onDisk = path.relative(root, path.join(path.parse(file).root, ...found)).replaceAll(path.sep, "/");
    return [{ ...reference, onDisk }];
  });
}

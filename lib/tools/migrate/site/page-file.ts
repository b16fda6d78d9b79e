import type { CodeReader, Source } from "../code/source.js";
import { codePageOf, type Markup, readMarkup, serverTagsIn } from "./markup.js";
import type { Site } from "./site.js";

/** A page, a master page, a user control or a handler. */
export interface PageFile extends Markup {
  /** From the site's root. */
  readonly source: string;
  /** The attributes of its main directive. */
  readonly settings: ReadonlyMap<string, string>;
  readonly isBasic: boolean;
  /** Its server scripts and its code-behind. */
  readonly code: readonly Source[];
  /** A code-behind file that it names, and that the site lacks. */
  readonly missingCode: string | undefined;
}

const MAIN_DIRECTIVES: readonly string[] = ["page", "master", "control", "webhandler"];

export async function readPageFile(source: string, site: Site, reader: CodeReader): Promise<PageFile> {
  const text = await site.text(source, codePageOf);
  const markup = readMarkup(text);
  const main = markup.directives.find(({ name }) => MAIN_DIRECTIVES.includes(name));
  const settings = main?.attributes ?? new Map<string, string>();
  const named = settings.get("codefile") ?? settings.get("codebehind") ?? settings.get("src");
  const behind = [named && site.resolve(named, source).source, `${source}.cs`, `${source}.vb`]
    .map((candidate) => candidate && site.find(candidate))
    .find(Boolean);
  const scripts = serverTagsIn(markup.nodes).filter(({ name }) => name === "script");
  const language = settings.get("language") ?? scripts[0]?.attributes.get("language") ?? behind?.slice(-2);
  // Without any language, ASP.NET takes a page for Visual Basic, unless web.config says otherwise.
  const isBasic =
    language === undefined ? scripts.some(({ text }) => /\bEnd (?:Sub|Function)\b/i.test(text)) : /^v/i.test(language);
  const code = scripts.map(({ text, line, source: tag }) =>
    reader.members({ file: source, text, line: line + tag.split("\n").length - 1, isBasic }),
  );
  if (behind) code.push(reader.file(behind, await site.text(behind)));
  if (main?.name === "webhandler") {
    const withoutDirectives = text.replace(/<%[\s\S]*?%>/g, (directive) => directive.replace(/[^\n]/g, ""));
    code.push(reader.file(source, withoutDirectives, isBasic));
  }
  return { ...markup, source, settings, isBasic, code, missingCode: behind ? undefined : named };
}

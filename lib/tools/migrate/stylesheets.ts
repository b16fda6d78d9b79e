// Judges the stylesheets of a site: whether each compiles, and what it needs from the application.
import path from "node:path";
import { fileURLToPath } from "node:url";
import { XmlTransformError } from "../../base/errors.js";
import { BATCH_TIMEOUT_MS } from "../../config/config.js";
import type { Resolver } from "../../sources/types.js";
import { fileReferencesOf, type Misspelling, misspellingsIn } from "../outline/file-references.js";
import { type Entry, Workspace, type WorkspaceOptions } from "../outline/workspace.js";
import { type Needs, needsOf } from "./needs.js";
import type { Site } from "./site/site.js";

export interface StylesheetVerdict {
  /** From the site's root. */
  readonly source: string;
  readonly errors: readonly XmlTransformError[];
  /** Mistakes that stop nothing unless they are reached. */
  readonly flaws: readonly XmlTransformError[];
  /** It declares a later version but uses only 1.0, as which asp:Xml ran it. */
  readonly wantsXslt1: boolean;
  readonly needs?: Needs;
  readonly misspellings: readonly Misspelling[];
  /** It names a file in the wrong letter case, or computes names, which only data can show to be so. */
  readonly ignoresCase?: boolean;
  readonly writesTitle?: boolean;
}

/** Finds a file whose name is written in another letter case, and notes it in `found`. */
export function ignoringCase(site: Site, found: Set<string>): Resolver {
  return (url) => {
    if (!url.startsWith("file:")) return undefined;
    const wanted = path.relative(site.root, fileURLToPath(url)).replaceAll(path.sep, "/");
    const source = site.find(wanted);
    if (source === undefined || source === wanted) return undefined;
    found.add(source);
    return site.bytes(source);
  };
}

export class Stylesheets {
  readonly verdicts: Map<string, StylesheetVerdict> = new Map();
  /** The site's files that they name. */
  readonly inputs: Set<string> = new Set();
  /** In lower case: the URLs and scripts that they write. */
  readonly mentions: string[] = [];

  constructor(private readonly site: Site) {}

  async judge(source: string): Promise<StylesheetVerdict> {
    const verdict = this.verdicts.get(source) ?? (await this.open(source));
    this.verdicts.set(source, verdict);
    return verdict;
  }

  /** Code may pick any stylesheet of the site, so those that no control names are judged too. */
  async judgeAll(sources: readonly string[]): Promise<void> {
    const { entries, failures } = await this.workspace(sources, new Set());
    const included = entries.flatMap(({ main, modules }) =>
      modules.filter((each) => each !== main).map(({ name }) => this.site.find(name)),
    );
    for (const { main } of entries) if (!included.includes(main.name)) await this.judge(main.name);
    for (const { file } of failures) if (file !== undefined) await this.judge(file);
  }

  private workspace(
    sources: readonly string[],
    miscased: Set<string>,
    engine?: WorkspaceOptions["engine"],
  ): Promise<Workspace> {
    const { root } = this.site;
    const options = {
      root,
      engine,
      limits: { timeoutMs: BATCH_TIMEOUT_MS },
      resolver: ignoringCase(this.site, miscased),
    };
    return Workspace.open(
      sources.map((source) => path.join(root, source)),
      options,
    );
  }

  private async open(source: string, engine?: "xslt1"): Promise<StylesheetVerdict> {
    const miscased = new Set<string>();
    const workspace = await this.workspace([source], miscased, engine);
    const [entry] = workspace.entries;
    const bare = { source, flaws: [], misspellings: [], wantsXslt1: engine !== undefined };
    if (entry === undefined) return { ...bare, errors: workspace.failures };
    if (entry.usesOnlyXslt1) return this.open(source, "xslt1");
    const verdict = { ...bare, ...(await workspace.diagnose(entry)), ...this.survey(entry, miscased.size > 0) };
    try {
      return { ...verdict, needs: await needsOf(entry) };
    } catch (error) {
      if (!(error instanceof XmlTransformError)) throw error;
      return { ...verdict, errors: verdict.errors.length > 0 ? verdict.errors : [error] };
    }
  }

  private survey(
    { modules }: Entry,
    hasMiscased: boolean,
  ): Pick<StylesheetVerdict, "misspellings" | "ignoresCase" | "writesTitle"> {
    let computesNames = false;
    for (const module of modules) {
      for (const { href } of [{ href: `/${module.name}` }, ...fileReferencesOf(module)]) {
        computesNames ||= href === undefined;
        const found = href && this.site.resolve(href, module.name);
        if (found && found.state === "found") this.inputs.add(found.source);
      }
    }
    const written = modules.flatMap(({ elements }) => elements.filter(({ xsl }) => xsl === ""));
    for (const element of written) {
      const script = element.qname.toLowerCase() === "script" ? element.tree.stringValue(element.node) : "";
      this.mentions.push(`${element.attribute("href")} ${element.attribute("src")} ${script}`.toLowerCase());
    }
    const misspellings = modules
      .flatMap((module) => misspellingsIn(module, this.site.root))
      .map((each) => ({ ...each, at: { ...each.at, file: this.site.find(each.at.file ?? "") } }));
    const writesTitle = written.some(
      ({ qname, parent }) => qname.toLowerCase() === "title" && parent?.qname.toLowerCase() === "head",
    );
    return { misspellings, ignoresCase: hasMiscased || computesNames || misspellings.length > 0, writesTitle };
  }
}

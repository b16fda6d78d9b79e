// This folder reads the old site: its files, its configuration and its markup. Nothing here writes.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { XmlTransformError } from "../../../base/errors.js";
import { retrying } from "../../../base/pending.js";
import { decodeText } from "../../../xml/read/decode.js";

export interface SitePath {
  /** From the site's root, with forward slashes; or as written, if it leads elsewhere. */
  readonly source: string;
  readonly state: "found" | "missing" | "outside";
}

/** What tools keep beside a site. A dot folder is left out too, but for the one that the web has a use for. */
const NOT_OF_THE_SITE = /^(?:node_modules|obj|\.(?!well-known$).*)$/i;

export const HAS_SCHEME: RegExp = /^(?:[a-z][a-z\d+.-]*:|\/\/)/i;

/** A site's files, which are found in any letter case, as on Windows. */
export class Site {
  /** From the root, with forward slashes. */
  readonly files: string[] = [];
  /** They may lead anywhere, so the new app gets none of them. */
  readonly links: string[] = [];
  /** That of the files which are not Unicode. */
  codePage: string = "windows-1252";
  private readonly spellings: Map<string, string> = new Map();

  constructor(readonly root: string) {
    this.list("");
    for (const file of this.files) this.spellings.set(file.toLowerCase(), file).set(file, file);
  }

  matching(pattern: RegExp): string[] {
    return this.files.filter((file) => pattern.test(file));
  }

  /** The file's name as the disk spells it. */
  find(source: string): string | undefined {
    return this.spellings.get(source) ?? this.spellings.get(source.toLowerCase());
  }

  /** `~/x` and `/x` start at the site's root, and other paths at the folder of the file `from`. */
  resolve(written: string, from: string): SitePath {
    const given = written.trim().replaceAll("\\", "/");
    if (HAS_SCHEME.test(given)) return { source: given, state: "outside" };
    const start = /^~?\/|^~$/.test(given) ? "." : path.posix.dirname(from);
    const source = path.posix.join(start, given.replace(/^~(?=\/|$)/, ""));
    if (/^\.\.(?:\/|$)/.test(source)) return { source, state: "outside" };
    const found = this.find(source);
    return { source: found ?? source, state: found === undefined ? "missing" : "found" };
  }

  bytes(source: string): Uint8Array {
    try {
      return readFileSync(path.join(this.root, source));
    } catch (cause) {
      throw new XmlTransformError("not-found", `${source} cannot be read: ${(cause as Error).message}`, { cause });
    }
  }

  /** Visual Studio saved pages as UTF-8, as UTF-16, or in a code page, which `findCodePage` may see named in the text. */
  async text(source: string, findCodePage?: (text: string) => string | undefined): Promise<string> {
    const bytes = this.bytes(source);
    const decoded = async (label?: string): Promise<string | undefined> => {
      try {
        return await retrying(() => decodeText(bytes, label));
      } catch {
        return undefined;
      }
    };
    const unicode = await decoded();
    if (unicode !== undefined) return unicode;
    const western = (await decoded("windows-1252")) ?? Buffer.from(bytes).toString("latin1");
    return (await decoded(findCodePage?.(western) ?? this.codePage)) ?? western;
  }

  private list(folder: string): void {
    const entries = readdirSync(path.join(this.root, folder), { withFileTypes: true });
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const source = folder + entry.name;
      if (NOT_OF_THE_SITE.test(entry.name)) continue;
      if (entry.isDirectory()) this.list(`${source}/`);
      else (entry.isFile() ? this.files : this.links).push(source);
    }
  }
}

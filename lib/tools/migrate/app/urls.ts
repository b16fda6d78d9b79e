import path from "node:path/posix";
import { HAS_SCHEME, type Site } from "../site/site.js";

export const isPage = (source: string): boolean => /\.aspx$/i.test(source);

/** A folder's name that Next reads no meaning into. */
export function slugOf(name: string): string {
  const plain = name.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return plain.replace(/[^a-z\d_.]+/g, "-").replace(/^[-_.]+|[-.]+$/g, "") || "page";
}

/** The new address of each old page, and of whatever a page refers to. */
export class Urls {
  /** By the page's file. */
  readonly routes: Map<string, string> = new Map();
  /** Each folder's own page or HTML file, by the folder in lower case. The root is ".". */
  readonly defaults: Map<string, string> = new Map();
  /** In lower case: the URLs and scripts of the pages, any of which may name a document that a browser needs. */
  readonly mentions: string[] = [];

  /** `taken` has the routes that the app has already. */
  constructor(
    private readonly site: Site,
    pages: readonly string[],
    defaultDocuments: readonly string[],
    taken: ReadonlySet<string>,
  ) {
    for (const name of defaultDocuments.toReversed())
      for (const file of site.files)
        if (path.basename(file).toLowerCase() === name) this.defaults.set(path.dirname(file).toLowerCase(), file);
    const used = new Set(taken);
    for (const page of pages.toSorted((a, b) => Number(this.isDefault(b)) - Number(this.isDefault(a)))) {
      const routeOf = (file: string): string => `/${file === "." ? "" : file.split("/").map(slugOf).join("/")}`;
      // Next would keep a page called index in the same file as its folder's, and has error pages of its own.
      const own = routeOf(page.replace(/\.\w+$/, "")).replace(/\/index$|^\/(?:404|500)$/, "$&-page");
      let route = this.isDefault(page) ? routeOf(path.dirname(page)) : own;
      for (let count = 1; used.has(route) || site.find(route.slice(1)); count++)
        route = count === 1 ? own : `${own}-${count}`;
      used.add(route);
      this.routes.set(page, route);
    }
  }

  isDefault(page: string): boolean {
    return this.defaults.get(path.dirname(page).toLowerCase()) === page;
  }

  /** Where a relative URL of the page started, if its route has another folder. */
  baseOf(page: string): string | undefined {
    const folder = path.join("/", path.dirname(page), "/");
    return path.join(path.dirname(this.routes.get(page) ?? "/"), "/") === folder.toLowerCase()
      ? undefined
      : encodeURI(folder);
  }

  /**
   * A URL in the file `from`, from the root and as the new app spells it. A plain URL in a master page or a user control
   * started from whichever page showed it, so that stays relative if the file's own folder has no such thing.
   */
  rewrite(url: string, from: string, isOwn: boolean = isPage(from)): string {
    const [, written = "", rest] = /^([^?#\uFDD2]*)(.*)$/s.exec(url.trim()) ?? [];
    this.mentions.push(written.toLowerCase());
    if (written === "" || HAS_SCHEME.test(written)) return url;
    let decoded = written;
    try {
      decoded = decodeURIComponent(written);
    } catch {
      // A lone percent sign is a character of the name.
    }
    const { source, state } = this.site.resolve(decoded, from);
    const isWhole = !rest.startsWith("\uFDD2");
    const bare = source.replace(/\/$/, "") || ".";
    const target =
      state === "found" ? source : (this.defaults.get(bare.toLowerCase()) ?? this.site.find(`${bare}.aspx`));
    const route = isWhole && target !== undefined ? this.routes.get(target) : undefined;
    if (route !== undefined) return route + rest;
    if (state === "outside" || (state === "missing" && !isOwn && !written.startsWith("~"))) return url;
    return path.join("/", source).replace(/[%#? ]/g, encodeURIComponent) + rest;
  }
}

// A module must hold no path of the machine that built it. Such paths reach a program as URLs and as names of files, also
// within strings that static expressions made, so every string is searched for them.

import path from "node:path";
import { pathOfUrl, relativePath } from "#platform";
import { isWithin } from "../base/disk/within.js";
import { folderUrl } from "../sources/policy.js";
import { quote } from "../xpath/codegen/code-writer.js";

interface Folder {
  readonly url: string;
  readonly path: string;
  /** The way to it from `root`, if errors would name its files by their whole path. */
  readonly relativeName: string | undefined;
}

export class PortablePaths {
  /** `root`, and the folders of the files outside it. The longest come first. */
  private readonly folders: readonly Folder[];

  constructor(
    private readonly root: string,
    urls: Iterable<string>,
  ) {
    const outside = [...urls]
      .filter((url) => url.startsWith("file:"))
      .map((url) => pathOfUrl(url))
      .filter((file) => !isWithin(root, file));
    const paths = [...new Set([root, ...outside.map((file) => path.dirname(file))])].sort(
      (a, b) => b.length - a.length || (a < b ? -1 : 1),
    );
    this.folders = paths.map((folder) => ({
      url: folderUrl(folder),
      path: path.join(folder, path.sep),
      relativeName: folder === root || path.dirname(folder) === folder ? undefined : `${relativePath(root, folder)}/`,
    }));
  }

  /** A local file's URL from `root`, and any other as it is. */
  relativeUrl(url: string): string {
    if (!url.startsWith("file:")) return url;
    const relative = path.posix.relative(new URL(folderUrl(this.root)).pathname, new URL(url).pathname);
    return `./${relative}${url.endsWith("/") && relative !== "" ? "/" : ""}`;
  }

  /** Errors name a file outside `root` by its whole path. */
  withRelativeNames(text: string): string {
    return this.folders.reduce(
      (changed, { path, relativeName }) => (relativeName ? changed.replaceAll(path, () => relativeName) : changed),
      text,
    );
  }

  isMachineSpecific(text: string): boolean {
    return this.folders.some(({ url }) => text.includes(url)) || this.withRelativeNames(text) !== text;
  }

  /** Code for a string, in which the URLs start from `root` as it is when the module runs. */
  stringCode(text: string, folders: readonly Folder[] = this.folders): string {
    const index = folders.findIndex(({ url }) => text.includes(url));
    if (index === -1) return quote(this.withRelativeNames(text));
    const { url } = folders[index];
    const pieces = text.split(url).map((piece) => this.stringCode(piece, folders.slice(index + 1)));
    return pieces.join(` + m.url(${quote(this.relativeUrl(url))}) + `).replace(/^"" \+ /, "");
  }
}

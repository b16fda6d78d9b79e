import type { Serializer } from "../../output/serializer.js";

/** The files of Xalan's `redirect:` elements. Any of them may yet be appended to, so they are finished last. */
export class Redirects {
  readonly files: Map<string, Serializer> = new Map();
  private readonly opened: Set<string> = new Set();

  constructor(private readonly createFile: () => Serializer) {}

  open(href: string, append: string): Serializer {
    const file = this.write(href, append);
    this.opened.add(href);
    return file;
  }

  /** Starts the file afresh, unless it is open or `append` says otherwise. */
  write(href: string, append: string): Serializer {
    const goesOn = this.opened.has(href) || append === "true" || append === "yes";
    const file = (goesOn && this.files.get(href)) || this.createFile();
    this.files.set(href, file);
    return file;
  }

  close(href: string): void {
    this.opened.delete(href);
  }
}

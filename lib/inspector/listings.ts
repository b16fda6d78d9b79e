import { fileURLToPath } from "node:url";
import { statOf } from "../base/disk/files.js";
import type { SourceFile } from "../base/source-file.js";
import type { FilePosition } from "../core/tooling.js";
import { Listing } from "./listing.js";
import type { Place } from "./protocol.js";

/** The texts that the view may ask for. All come from the run itself, so no question makes the server read a file. */
export class Listings {
  readonly result: Listing;
  private readonly byKey: Map<string, Listing> = new Map();

  constructor(resultText: string) {
    this.result = new Listing(resultText, { key: "result", name: "the result" });
    this.byKey.set(this.result.file.key, this.result);
  }

  get(key: string): Listing | undefined {
    return this.byKey.get(key);
  }

  of({ url, name, text }: SourceFile): Listing {
    const key = `${url} ${name}`;
    let listing = this.byKey.get(key);
    if (listing === undefined) {
      const path = url.startsWith("file:") ? fileURLToPath(url) : undefined;
      listing = new Listing(text, { key, name, path: path && statOf(path)?.isFile() ? path : undefined });
      this.byKey.set(key, listing);
    }
    return listing;
  }

  placeOf({ source, offset }: FilePosition): Place {
    return this.of(source).placeAt(offset);
  }
}

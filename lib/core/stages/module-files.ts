// The files that a compiled module carries: its own source, and those that it names.

import { statOf } from "#platform";
import type { XmlTransformError } from "../../base/errors.js";
import { messageOf } from "../../base/failure.js";
import { invalidOptions } from "../../base/option-rules.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import type { PackedFile } from "../../sources/bundled-files.js";
import { unpackFile } from "../../sources/bundled-files.js";
import { locateSource } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import { folderUrl } from "../../sources/policy.js";
import type { Carrier } from "../../sources/session.js";
import { Session } from "../../sources/session.js";
import type { ReadingOptions, Resolver } from "../../sources/types.js";
import type { Tree } from "../../xml/tree.js";
import type { CompiledParts, ModuleRest, StylesheetModule } from "./module-format.js";
import { COMPILED } from "./module-format.js";

/** What reading a module's source takes over from the call that needs it. */
export type Bounds = Pick<ReadingOptions, "limits" | "signal">;

export class ModuleFiles {
  readonly rootUrl: string;
  /** By absolute URL. It is whole once the second file has been loaded. */
  readonly texts: Map<string, string> = new Map();
  private readonly packed: Map<string, PackedFile> = new Map();
  private readonly unpacked: Map<string, Uint8Array> = new Map();
  private readonly trees: Map<string, Tree> = new Map();
  private rest: MaybePromise<ModuleRest> | undefined = undefined;

  constructor(
    private readonly module: StylesheetModule,
    private readonly root: string,
  ) {
    this.rootUrl = folderUrl(root);
    this.addTexts(module.resources);
    for (const [url, file] of Object.entries(module.files ?? {})) this.packed.set(this.absolute(url), file);
  }

  absolute(url: string): string {
    return new URL(url, this.rootUrl).href;
  }

  loadRest(parts: CompiledParts): MaybePromise<ModuleRest> {
    this.rest ??= parts.rest().then(
      ({ default: rest }) => {
        if (rest.id !== parts.id) throw this.restError("is from another compile");
        this.addTexts(rest.resources);
        this.rest = rest;
        return rest;
      },
      (cause: unknown) => {
        // The next call tries again, since a browser may only have been offline.
        this.rest = undefined;
        throw this.restError(`could not be loaded (${messageOf(cause)})`, cause);
      },
    );
    return this.rest;
  }

  /** All of the stylesheet's modules and entities. */
  allTexts(): MaybePromise<ReadonlyMap<string, string>> {
    const compiled = this.module[COMPILED];
    return andThen(compiled && this.loadRest(compiled), () => this.texts);
  }

  readonly carrier: Carrier = ({ url, path }) => {
    const file = this.packed.get(url);
    if (file === undefined || (this.module.prefersDisk && path !== undefined && statOf(path) !== undefined))
      return undefined;
    const bytes = this.unpacked.get(url) ?? unpackFile(file);
    this.unpacked.set(url, bytes);
    return bytes;
  };

  sessionOver({ limits, signal }: Bounds, resolver: Resolver): Session {
    return new Session({ root: this.root, limits, signal, resolver });
  }

  /** One of the stylesheet's modules, as a document. */
  treeAt(url: string, session: Session): MaybePromise<Tree> {
    const known = this.trees.get(url);
    if (known !== undefined) return known;
    const own = this.sessionOver(
      session,
      (wanted) => this.texts.get(wanted) ?? andThen(this.allTexts(), (all) => all.get(wanted)),
    );
    return andThen(readAndParse(locateSource(new URL(url), own.policy), "code", own, []), (tree) => {
      if (!this.trees.has(url)) this.trees.set(url, tree);
      return this.trees.get(url) as Tree;
    });
  }

  private addTexts(resources: Readonly<Record<string, string>>): void {
    for (const [url, text] of Object.entries(resources)) this.texts.set(this.absolute(url), text);
  }

  private restError(fault: string, cause?: unknown): XmlTransformError {
    return invalidOptions(
      `The second file of the module for ${this.module.main} ${fault}. Compile it again, and keep both files together.`,
      cause,
    );
  }
}

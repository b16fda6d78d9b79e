// What a compiled module exports. lib/ahead writes this format, and linker.ts reads it. Every URL of a local file in it is
// relative to `root`.

import { BUILD_ID } from "../../base/build-id.js";
import type { ErrorCode, ErrorLocation } from "../../base/errors.js";
import { PACKAGE_VERSION } from "../../base/version.js";
import type { ScriptHeading } from "../../extensions/script-functions.js";
import type { Places } from "../../runtime/place.js";
import type { Generated, Linkable, Program } from "../../runtime/xslt/program.js";
import type { Run } from "../../runtime/xslt/run.js";
import type { PackedFile } from "../../sources/bundled-files.js";
import type { BundledStylesheet, DeclaredParameter, Engine } from "../types.js";
import type { Variant } from "./executable.js";

export const MODULE_FORMAT = "next-xml-transform/stylesheet";

export const MODULE_VERSION: string = `${PACKAGE_VERSION}+${BUILD_ID}`;

/** A symbol, so that an imported stylesheet can still be serialized, as an argument under "use cache" is. */
export const COMPILED: unique symbol = Symbol.for("next-xml-transform.compiled");

/** What a module's code calls to reach its own parts. */
export interface Links {
  unit(index: number): Linkable;
  value(index: number): unknown;
  url(relative: string): string;
  /** A module or entity, by its index in `names`. */
  file(index: number): string;
  /** "file:line:column" for each, with the file's index, and joined by commas. */
  places(packed: string): Places;
  /** Stands in for a function of the compiler's. */
  compiler(what: string): (run: Run) => never;
}

/** The code of one form. Each part is made when it is first needed. */
export interface ModuleCode {
  readonly units: readonly (((links: Links) => Generated) | undefined)[];
  /** What more than one place refers to. */
  readonly values: readonly ((links: Links) => unknown)[];
}

/** What a call needs to know before the stylesheet runs. */
export interface ModuleFacts {
  readonly engine: Engine;
  /** The URL and name of each module, the main one first. */
  readonly modules: readonly (readonly [url: string, name: string])[];
  readonly parameters: readonly DeclaredParameter[];
  readonly scripts: readonly ScriptHeading[];
  readonly flaws: readonly (ErrorLocation & { readonly code: ErrorCode; readonly reason: string })[];
  readonly doctype: string;
  readonly needsWatchdog: boolean;
  readonly mayUseRegexps: boolean;
  readonly declaresCms: boolean;
  /** Some place in it needs the compiler. */
  readonly usesCompiler: boolean;
}

/** The second file, which is loaded when a transform starts again, fails, or needs the compiler. */
export interface ModuleRest extends ModuleCode {
  readonly id: string;
  /** The modules and entities that are not among the first file's `resources`. */
  readonly resources: Readonly<Record<string, string>>;
}

export interface CompiledParts extends ModuleCode {
  /** The same in both files. */
  readonly id: string;
  readonly facts: ModuleFacts;
  /** Tells which copy of the package its code imports. */
  runtime(): typeof Linkable;
  program(links: Links): Program;
  rest(): Promise<{ readonly default: ModuleRest }>;
}

export interface StylesheetModule extends BundledStylesheet<unknown> {
  readonly version?: string;
  /** The options that it was compiled with. */
  readonly engine?: Variant["engine"];
  readonly staticParams?: Variant["staticParams"];
  /** Absent for what runs on saxon-js, and from a serialized copy. `resources` must then have all of the stylesheet. */
  readonly [COMPILED]?: CompiledParts;
  /** The other files that the stylesheet names. */
  readonly files?: Readonly<Record<string, PackedFile>>;
  /** Those files serve only where the disk lacks them. */
  readonly prefersDisk?: boolean;
  /** Under `<?xml-stylesheet?>`: the same stylesheet as XSLT 1.0, to run if this one fails. */
  readonly orElse?: StylesheetModule;
}

// This folder turns the stylesheets that a call names into stages that are ready to run. It needs no compiler for a
// compiled module, and asks the `Compiler`, if the entry point has one, for all else.

import type { XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import type { SourceFile } from "../../base/source-file.js";
import type {
  BuiltInFunctions,
  ScriptFunctions,
  ScriptHeading,
  ScriptSetting,
} from "../../extensions/script-functions.js";
import { toValues } from "../../nodes/values.js";
import type { Sink } from "../../output/sink.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import type { Value } from "../../runtime/xpath/values.js";
import { toText } from "../../runtime/xpath/values.js";
import type { Program, RunArguments } from "../../runtime/xslt/program.js";
import type { PlacedFinding } from "../../schema/findings.js";
import type { Location } from "../../sources/locations.js";
import type { Session } from "../../sources/session.js";
import type { Content } from "../../sources/types.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type { DeclaredParameter, Engine, ParamValue, ValidateOptions } from "../types.js";
import type { StylesheetModule } from "./module-format.js";

export type Runner = <S extends Sink>(...args: RunArguments<S>) => MaybePromise<S>;

/** A stylesheet that is ready to run. */
export interface Executable {
  readonly engine: Engine;
  /** The main module. */
  readonly source: Pick<SourceFile, "url" | "name">;
  readonly run: Runner;
  /** On our own engines. */
  readonly program: Program | undefined;
  /** What is an error only under `strict`. */
  readonly flaws: readonly XmlTransformError[];
  readonly parameters: ReadonlyMap<string, DeclaredParameter>;
  readonly scripts: readonly ScriptHeading[];
  /** It runs regular expressions of XPath 3.1. */
  readonly needsWatchdog?: boolean;
  /** It declares the namespace of EXSLT's regular expressions. */
  readonly mayUseRegexps: boolean;
  /** Why "auto" did not choose the usual engine. */
  readonly note?: string;
  /** The doctype that puts a browser in the mode in which it would show the result alone, or "" for quirks mode. */
  doctype(): string;
  /** One of its own modules, as `document()` finds it. */
  moduleAt(url: string, session: Session): MaybePromise<Tree> | undefined;
  /** Readies the script blocks for one call. A compiled module cannot. */
  readonly prepareScripts?: (setting: ScriptSetting) => MaybePromise<ScriptFunctions>;
  /** On Node, if it declares a namespace of Umbraco's or SharePoint's. */
  readonly prepareCms?: Compiler["prepareCms"];
}

/** One stylesheet of a pipeline. */
export interface Stage {
  readonly executable: Executable;
  readonly codeBehind: object | undefined;
  /** If it is a compiled module's: how it was loaded. */
  readonly origin?: { readonly module: StylesheetModule; readonly root: string; readonly variant: Variant };
}

/** "browser" is "auto" for a stylesheet that `<?xml-stylesheet?>` names. */
export type EngineChoice = Engine | "auto" | "browser";

/** All that decides what a stylesheet's files are compiled to. */
export interface Variant {
  readonly engine: EngineChoice;
  readonly staticParams?: Readonly<Record<string, ParamValue>>;
  /** Its code tells a tracer what it does. */
  readonly isTraced?: boolean;
}

/** One call's loading of its stylesheets. */
export interface Loading {
  readonly session: Session;
  readonly variant: Variant;
  readonly allowsScripts: boolean;
  /** Absent in `/runtime` and in Next's Edge runtime. */
  readonly compiler: Compiler | undefined;
}

/** All that `/runtime` lacks. */
export interface Compiler {
  /** False where the platform forbids generated code. */
  canCompile(): boolean;
  compileAt(location: Location, loading: Loading): MaybePromise<Stage>;
  compileContent(content: Content, loading: Loading): MaybePromise<Stage>;
  /** For the source that a compiled module carries, which the session's resolver supplies. */
  compileTexts(mainUrl: string, variant: Variant, session: Session): Promise<Executable>;
  /** For a stage that `compile` gave. */
  adopt(executable: Executable, loading: Loading): MaybePromise<Executable>;
  importTracing(): Promise<typeof import("../compile/traced-pipeline.js")>;
  readonly prepareCms?: (setting: ScriptSetting) => MaybePromise<BuiltInFunctions>;
  readonly importValidator?: () => Promise<Validator>;
}

export type SchemaOptions = Pick<ValidateOptions, "schemaSource" | "schemaPhase">;

export interface Validator {
  assertValid(document: TreeNode, options: SchemaOptions, session: Session): Promise<void>;
  listFindings(document: TreeNode, options: SchemaOptions, session: Session): Promise<PlacedFinding[]>;
}

/** Static parameters can make any number of one stylesheet. */
export const MOST_VARIANTS = 16;

export function variantKey({ engine, staticParams, isTraced }: Variant): string {
  const kind = isTraced ? `traced ${engine}` : engine;
  if (!staticParams) return kind;
  const describe = (value: Value): unknown =>
    value instanceof NodeSet
      ? value.items().map(({ tree, node }) => [tree.serial, node])
      : `${typeof value} ${toText(value)}`;
  return (
    kind +
    JSON.stringify([...toValues(staticParams, "static parameter")].map(([name, value]) => [name, describe(value)]))
  );
}

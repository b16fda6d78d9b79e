import type { InputValue, XmlNode } from "../nodes/xml-node.js";
import type { OutputMethod } from "../output/settings.js";
import type { SanitizeOptions } from "../sanitize/types.js";
import type { ValidationFinding } from "../schema/findings.js";
import type { Content, ReadingOptions, Source } from "../sources/types.js";
import type { Trace } from "../trace/types.js";

export type Engine = "xslt1" | "xslt3" | "saxon";

/**
 * `undefined` keeps the stylesheet's default. An array of strings, as in `searchParams`, gives its first. Other arrays and
 * objects are only for a parameter of XSLT 2.0 or 3.0 whose `as` asks for a sequence, an array or a map.
 */
export type ParamValue =
  | InputValue
  | readonly ParamValue[]
  | ReadonlyMap<string | number, ParamValue>
  | { readonly [key: string]: ParamValue };

/** Any object will do. The table is there to give types to the parameters of functions that are written in place. */
// biome-ignore lint/suspicious/noExplicitAny: only the stylesheet knows what it passes, and `unknown` would need a cast in every function
type ExtensionObject = object | Readonly<Record<string, (...args: any[]) => unknown>>;

/** `T`, in a place that must not decide what `T` is. */
type Checked<T> = [T][T extends unknown ? 0 : never];

/** At most one of the properties of `T`. */
type OneOf<T> = {
  [Key in keyof T]: { [Chosen in Key]?: T[Key] } & { [Other in Exclude<keyof T, Key>]?: undefined };
}[keyof T];

export type DocumentOptions = OneOf<{
  /** The path or URL of the document. */
  documentSource: Source;
  /** The document as text or bytes. */
  documentContent: Content;
  /** A document or node from `parseXml` or `select`. */
  document: XmlNode;
  /** A JavaScript value, turned into XML as by `toXml`. */
  data: unknown;
}>;

export type AnyParams = Readonly<Record<string, ParamValue>>;

export type StylesheetOptions<Params = AnyParams> = OneOf<{
  /** The path or URL of the stylesheet. An array is a pipeline: each result tree feeds the next stylesheet. */
  transformSource: Source | readonly Source[];
  /** The stylesheet as text or bytes. */
  transformContent: Content | readonly Content[];
  /** A stylesheet from `compile`, a compiled module, or an imported `.xsl` file. */
  transform:
    | CompiledStylesheet
    | BundledStylesheet<Params>
    | readonly (CompiledStylesheet | BundledStylesheet<unknown>)[];
}>;

export interface CommonOptions<Params = AnyParams> extends ReadingOptions {
  /** Name, or `{uri}name`, to value. */
  params?: Checked<Params>;
  /** Values for the parameters of XSLT 3.0 that have `static="yes"`. The stylesheet is compiled for each set of them. */
  staticParams?: Readonly<Record<string, ParamValue>>;
  /** The name, or `{uri}name`, of the template to start at. The stylesheet then needs no document. */
  initialTemplate?: string;
  /** The name, or `{uri}name`, of the mode to start in. */
  initialMode?: string;
  /** Namespace URI to an object whose methods the stylesheet may call. */
  extensions?: Readonly<Record<string, ExtensionObject | undefined>>;
  /** Default: `"auto"`. */
  engine?: Engine | "auto";
  /** Report flaws up front, even in code that never runs. Default: on for `compile`, and otherwise off. */
  strict?: boolean;
  /** `"strip"` drops white-space-only text from documents, as asp:Xml did. Default: `"preserve"`. */
  whitespace?: "preserve" | "strip";
  /** For `xsl:sort` without `lang`, and dates. Default: `"en-US"`. */
  locale?: string;
  /** The path or URL of an XSD or Schematron schema that the document must satisfy, or several. */
  schemaSource?: Source | readonly Source[];
  /** The id of the Schematron phase to run, or `"#ALL"`. Default: each schema's `defaultPhase`. */
  schemaPhase?: string;
  /** Receives each `xsl:message`. */
  onMessage?: (text: string) => void;
}

/** `Params` comes from a compiled module's types. */
export type TransformOptions<Params = AnyParams> = DocumentOptions &
  StylesheetOptions<Params> &
  CommonOptions<Params> & {
    /** Removes scripts, handlers and `javascript:` URLs from the result. */
    sanitize?: boolean | SanitizeOptions;
    /** Gives `result.trace`: which line wrote each element, and each template's calls and time. */
    trace?: boolean;
  };

export type CompileOptions = StylesheetOptions &
  ReadingOptions &
  Pick<CommonOptions, "engine" | "strict" | "staticParams">;

export type ParseOptions = DocumentOptions &
  ReadingOptions &
  Pick<CommonOptions, "whitespace" | "schemaSource" | "schemaPhase">;

export type ValidateOptions = DocumentOptions &
  ReadingOptions &
  Pick<CommonOptions, "schemaPhase"> & { schemaSource: Source | readonly Source[] };

export interface ValidationResult {
  /** No finding is an error. */
  readonly valid: boolean;
  readonly findings: readonly ValidationFinding[];
}

export interface TransformResult {
  readonly text: string;
  /** `text` in the output encoding. */
  bytes(): Uint8Array;
  readonly method: OutputMethod;
  readonly mediaType: string;
  readonly encoding: string;
  /** Secondary results by relative path: text where that is UTF-8, and otherwise bytes. */
  readonly files: Map<string, Content>;
  /** The absolute path of every local file that was read. */
  readonly dependencies: string[];
  /** With `trace: true`. */
  readonly trace?: Trace;
}

export interface DeclaredParameter {
  /** `name` or `{uri}name`, as in `params`. */
  readonly name: string;
  /** The default, where it is an expression. */
  readonly select?: string;
  /** The default, where it is content. */
  readonly text?: string;
}

/** A stylesheet, or a pipeline of them, as it was when it was compiled. */
export interface CompiledStylesheet {
  /** The engine of the last stylesheet. */
  readonly engine: Engine;
  readonly parameters: readonly DeclaredParameter[];
  /** The absolute path of every local file that was read. */
  readonly dependencies: readonly string[];
}

/** A compiled module, or what importing an `.xsl` file gives. Treat it as opaque. */
export interface BundledStylesheet<Params = AnyParams> {
  readonly format: "next-xml-transform/stylesheet";
  /** The main module's URL, relative to `root`. */
  readonly main: string;
  /** The text of modules and entities, by URL relative to `root`. */
  readonly resources: Readonly<Record<string, string>>;
  readonly codeBehind?: object;
  /** Never there: it only gives the parameters their types. */
  paramTypes?(params: Params): void;
}

export interface SelectTypes {
  string: string;
  number: number;
  boolean: boolean;
  nodes: XmlNode[];
}

export interface SelectOptions extends Pick<CommonOptions, "limits" | "locale" | "signal"> {
  variables?: Readonly<Record<string, ParamValue>>;
  /** Prefix to namespace URI. */
  namespaces?: Readonly<Record<string, string>>;
  /** What `key()` looks up, as `xsl:key` declares it. Each index is built once and kept with the document. */
  keys?: Readonly<Record<string, { match: string; use: string }>>;
  /** Converts the result, and so fixes its type. */
  as?: keyof SelectTypes;
  engine?: "auto" | "xslt1";
}

/** For XPath 3.1, whose `doc()` and `unparsed-text()` read under the usual rules. */
export interface SaxonSelectOptions extends Omit<SelectOptions, "engine" | "keys">, ReadingOptions {
  engine: "xslt3" | "saxon";
}

export type SelectResult = string | number | boolean | XmlNode[];

/** An XPath 3.1 result. Sequences and arrays are arrays, and maps are objects. */
export type SaxonSelectResult =
  string | number | boolean | XmlNode | SaxonSelectResult[] | { [key: string]: SaxonSelectResult };

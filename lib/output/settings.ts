export type OutputMethod = "xml" | "html" | "text";

/** What `xsl:output` says. Whatever is absent takes the standard's default for the method. */
export interface OutputSettings {
  method?: OutputMethod;
  version?: string;
  encoding?: string;
  omitXmlDeclaration?: boolean;
  standalone?: boolean;
  doctypePublic?: string;
  doctypeSystem?: string;
  /** Expanded names. */
  cdataSectionElements?: ReadonlySet<string>;
  indent?: boolean;
  mediaType?: string;
  /** Whether the html method adds a charset `meta` to `head`. Default: true. */
  includeContentType?: boolean;
  /**
   * With the html method: the result goes into a page, so it gets no doctype, and XHTML, SVG and MathML elements are
   * written without prefixes, as an HTML parser needs them.
   */
  embedded?: boolean;
  useCharacterMaps?: ReadonlyMap<string, string>;
  /** The rules of Serialization 3.1 hold. Only then does any of the following. */
  isV3?: boolean;
  /** With the xml method: it is the xhtml method. */
  isXhtml?: boolean;
  /** With no method: a result that starts with XHTML's `html` takes the xhtml method. */
  mayBeXhtml?: boolean;
  htmlVersion?: number;
  byteOrderMark?: boolean;
  escapeUriAttributes?: boolean;
  normalizationForm?: string;
  /** Expanded names. */
  suppressIndentation?: ReadonlySet<string>;
}

export interface Serialized {
  /** Characters that the encoding cannot hold are already character references. */
  readonly text: string;
  readonly method: OutputMethod;
  readonly mediaType: string;
  readonly encoding: string;
  /** `text` in `encoding`. */
  bytes(): Uint8Array;
}

/** Whether a browser gives a response of this type to its HTML parser. */
export function isHtmlType(mediaType: string): boolean {
  return /^\s*text\/html\s*(?:;|$)/i.test(mediaType);
}

/** For a result that a browser will read as HTML, whatever its method. */
export function servedAsHtml(settings: OutputSettings): OutputSettings {
  return isHtmlType(settings.mediaType ?? "") ? settings : { ...settings, mediaType: "text/html" };
}

export function isXmlType(mediaType: string): boolean {
  return /^[^;]*xml/i.test(mediaType);
}

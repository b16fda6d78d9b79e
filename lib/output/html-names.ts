import type { QName } from "../xml/names.js";

export const XHTML_NAMESPACE = "http://www.w3.org/1999/xhtml";

/** The namespaces that an HTML parser knows, and only by their unprefixed names. */
export const NAMESPACES_OF_HTML: ReadonlySet<string> = new Set([
  XHTML_NAMESPACE,
  "http://www.w3.org/2000/svg",
  "http://www.w3.org/1998/Math/MathML",
]);

// What HTML says of an element's name (XSLT 1.0 section 16.2, and HTML 13.1.2).
export const VOID = 1;
/** Its text is not escaped. */
export const RAW_TEXT = 2;
/** A browser reads no tags in it until its own end tag. */
export const OPAQUE = 4;
/** White space beside it is not rendered. */
export const BLOCK = 8;
export const KEEPS_SPACE = 16;
/** It changes how a browser reads the `script` and `style` elements inside it. */
export const CHANGES_PARSING = 32;
export const HEAD = 64;
// What it says of an attribute's.
export const BOOLEAN = 128;
export const URI = 256;

const NAMES_BY_TRAIT: readonly [number, string][] = [
  [VOID, "area base basefont br col embed frame hr img input isindex keygen link meta param source track wbr"],
  [RAW_TEXT, "script style"],
  [OPAQUE, "script style textarea title noscript iframe noembed noframes xmp"],
  [
    BLOCK,
    "address area base blockquote body caption center col colgroup dd dir div dl dt fieldset form frame frameset h1 h2 " +
      "h3 h4 h5 h6 head hr html isindex legend li link menu meta noframes noscript ol optgroup option p param pre style " +
      "table tbody td tfoot th thead title tr ul",
  ],
  [KEEPS_SPACE, "pre textarea listing xmp script style"],
  [CHANGES_PARSING, "svg math foreignobject select frameset"],
  [HEAD, "head"],
  [BOOLEAN, "checked compact declare defer disabled ismap multiple nohref noresize noshade nowrap readonly selected"],
  [URI, "action archive background cite classid codebase href longdesc profile src usemap"],
];

const TRAITS = new Map<string, number>();
for (const [trait, names] of NAMES_BY_TRAIT) {
  for (const name of names.split(" ")) TRAITS.set(name, (TRAITS.get(name) ?? 0) | trait);
}

/** All that writing a name needs, worked out once. */
export class NameMarkup {
  readonly lowerCase: string;
  readonly traits: number;
  /** A browser takes `<` for text unless an ASCII letter follows (HTML 13.2.5.6). */
  readonly startsTag: boolean;
  readonly tagStart: string;
  readonly endTag: string;
  readonly attributeStart: string;

  constructor({ qname }: QName) {
    this.lowerCase = qname.toLowerCase();
    this.traits = TRAITS.get(this.lowerCase) ?? 0;
    this.startsTag = /^[A-Za-z]/.test(qname);
    this.tagStart = `<${qname}`;
    this.endTag = `</${qname}>`;
    this.attributeStart = ` ${qname}=`;
  }
}

export function markupFor(name: QName): NameMarkup {
  name.markup ??= new NameMarkup(name);
  return name.markup as NameMarkup;
}

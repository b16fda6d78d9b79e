/** The part of a result that React has to know about. Everything below it stays HTML text. */
export type ResultNode = string | ResultElement;

export type Attribute = readonly [name: string, value: string];

export interface ResultElement {
  name: string;
  isSvg: boolean;
  attributes: readonly Attribute[];
  /** Inner HTML, or the children where React needs to see them. */
  content: string | ResultNode[];
  /** The key in `components` that stands for this element. */
  component?: string;
}

export function names(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}

/** HTML 13.3. */
export const VOID_ELEMENTS: ReadonlySet<string> = names(
  "area base basefont bgsound br col embed frame hr img input keygen link meta param source track wbr",
);

/** React takes only plain text inside these. */
export const TEXT_ELEMENTS: ReadonlySet<string> = names("textarea title");

/** A browser skips a line break that follows one of these start tags (HTML 13.2.6.4.7). */
export const SKIPS_FIRST_NEWLINE: ReadonlySet<string> = names("pre listing textarea");

export const TABLE_PARTS: ReadonlySet<string> = names("caption col colgroup tbody td tfoot th thead tr");

/** Tells `ui:Chart`, `Chart` and `my-chart` from the names of HTML. */
export function isCustomName(name: string): boolean {
  return /[A-Z:-]/.test(name);
}

export function appendText(nodes: ResultNode[], text: string): void {
  if (typeof nodes.at(-1) === "string") nodes[nodes.length - 1] += text;
  else if (text !== "") nodes.push(text);
}

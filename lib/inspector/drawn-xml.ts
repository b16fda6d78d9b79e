const DRAWN_XML = /^(?:<[?!][^>]*>|\s)*<[^>]*xmlns(?::[^\s=]+)?="http:\/\/www\.w3\.org\/(?:1999\/xhtml|2000\/svg)"/;

/** Whether a browser draws this XML, because it is XHTML or SVG. */
export function isDrawnXml(text: string): boolean {
  return DRAWN_XML.test(text.slice(0, 4096));
}

import { parseFragment, type DefaultTreeAdapterTypes as Tree } from "parse5";

/** Expands HTML's character references, as a browser does in the value of an attribute. */
export function decodeReferences(text: string): string {
  if (!/&(?!amp;)/.test(text)) return text.replaceAll("&amp;", "&");
  return (parseFragment(`<a a="${text.replaceAll('"', "&quot;")}">`).childNodes[0] as Tree.Element).attrs[0].value;
}

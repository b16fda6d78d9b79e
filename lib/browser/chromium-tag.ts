// A start tag, with the prefixes and attributes that Chromium gave it.

import { BOOLEAN, markupFor, XHTML_NAMESPACE } from "../output/html-names.js";
import { StartTag } from "../output/start-tag.js";
import { QName, XML_NAMESPACE } from "../xml/names.js";

const LINKS: ReadonlySet<string> = new Set(["href", "src", "action"]);
const NAMED_BY_ID: ReadonlySet<string> = new Set("a p div img map applet form frame iframe".split(" "));
const CHARSET_VALUE = /(?<=charset\s*=\s*["']?)[^\s;"']+/i;
const [ID, LANG, XMLNS] = ["id", "lang", "xmlns"].map((name) => new QName(name));
const XML_LANG = new QName("lang", XML_NAMESPACE, "xml");

function percentEncoded(run: string): string {
  return encodeURI(run.replace(/\p{Surrogate}/gu, "\uFFFD"));
}

/** The value of an attribute of an HTML element, as the html method wrote it. */
export function htmlValue(element: QName, name: QName, value: string): string {
  const { traits, lowerCase } = markupFor(name);
  if (traits & BOOLEAN) return "";
  const isLink = LINKS.has(lowerCase) || (lowerCase === "name" && markupFor(element).lowerCase === "a");
  if (!isLink || !/[^!-~]/.test(value)) return value;
  const start = value.search(/[^ \t\r\n]|$/);
  return value.slice(0, start) + value.slice(start).replace(/[^!-~]+/gu, percentEncoded);
}

export class ChromiumTag extends StartTag {
  /** Of two attributes with one name, the last gives the prefix too. */
  override addAttribute(name: QName, value: string): void {
    const existing = name.uri === "" ? -1 : this.indexOf(name.expanded);
    if (existing !== -1) this.attributeNames[existing] = this.withUsablePrefix(name);
    super.addAttribute(name, value);
  }

  protected override withUsablePrefix(name: QName): QName {
    return super.withUsablePrefix(name.prefix === "" ? new QName(name.local, name.uri, "ns_1") : name);
  }

  protected override numberedPrefix({ prefix }: QName, serial: number): string {
    return `${prefix || "ns"}_${serial + 1}`;
  }

  useHtmlValues(): void {
    const { name, attributeNames, attributeValues } = this;
    for (let index = 0; index < this.attributeCount; index++)
      attributeValues[index] = htmlValue(name, attributeNames[index], attributeValues[index]);
  }

  /** What appendix C of XHTML 1.0 advises. */
  addXhtmlAttributes(): void {
    const { name, attributeNames, attributeValues } = this;
    for (let index = 0; index < this.attributeCount; index++)
      if (markupFor(attributeNames[index]).traits & BOOLEAN) attributeValues[index] ||= attributeNames[index].local;
    if (NAMED_BY_ID.has(name.local)) this.addUnlessPresent(ID, this.attributeValue("name"));
    this.addUnlessPresent(XML_LANG, this.attributeValue(LANG.expanded));
    this.addUnlessPresent(LANG, this.attributeValue(XML_LANG.expanded));
    if (name.expanded === "html" && this.declared === null) this.addAttribute(XMLNS, XHTML_NAMESPACE);
  }

  /** For a `meta`. */
  namesContentType(): boolean {
    return this.attributeValues[this.indexInAnyCase("http-equiv")]?.toLowerCase() === "content-type";
  }

  /** For a `meta`. False if it names no charset. */
  correctCharset(charset: string): boolean {
    const [own, content] = [this.indexInAnyCase("charset"), this.indexInAnyCase("content")];
    const { attributeValues } = this;
    if (own !== -1) attributeValues[own] = charset;
    else if (!this.namesContentType() || !CHARSET_VALUE.test(attributeValues[content] ?? "")) return false;
    else attributeValues[content] = attributeValues[content].replace(CHARSET_VALUE, () => charset);
    return true;
  }

  private indexInAnyCase(lowerCase: string): number {
    return this.attributeNames
      .slice(0, this.attributeCount)
      .findIndex((name) => markupFor(name).lowerCase === lowerCase);
  }

  private addUnlessPresent(name: QName, value: string | undefined): void {
    if (value !== undefined && this.indexOf(name.expanded) === -1) this.addAttribute(name, value);
  }
}

import type { OutputMethod, OutputSettings } from "../../output/settings.js";
import { expandedName, type NamespaceScope, splitQName } from "../../xml/names.js";

const METHODS: readonly OutputMethod[] = ["xml", "html", "text"];

/** A name that means nothing here, such as xhtml, leaves the choice to the result's first element, as in libxslt. */
function methodNamed(name: string): OutputMethod | undefined {
  // Another processor's method, such as saxon:xhtml, is nearest to xml.
  if (name.includes(":")) return "xml";
  return METHODS.find((known) => known === name.toLowerCase().replace(/5$/, ""));
}

/** Lays the attributes of `xsl:output` or `exsl:document` over earlier settings. */
export function withOutputAttributes(
  earlier: OutputSettings,
  attribute: (name: string) => string | undefined,
  namespaces: NamespaceScope,
): OutputSettings {
  const word = (name: string): string | undefined => attribute(name)?.trim() || undefined;
  const flag = (name: string): boolean | undefined => (word(name) === undefined ? undefined : word(name) === "yes");
  const method = word("method");
  const cdata = (word("cdata-section-elements")?.split(/\s+/) ?? []).map((qname) => {
    const [prefix, local] = splitQName(qname);
    return expandedName(namespaces.lookup(prefix) ?? "", local);
  });
  const given: OutputSettings = {
    method: method === undefined ? undefined : methodNamed(method),
    version: word("version"),
    encoding: word("encoding"),
    omitXmlDeclaration: flag("omit-xml-declaration"),
    standalone: flag("standalone"),
    doctypePublic: attribute("doctype-public"),
    doctypeSystem: attribute("doctype-system"),
    cdataSectionElements: cdata.length === 0 ? undefined : new Set([...(earlier.cdataSectionElements ?? []), ...cdata]),
    indent: flag("indent"),
    mediaType: word("media-type"),
  };
  return { ...earlier, ...Object.fromEntries(Object.entries(given).filter(([, value]) => value !== undefined)) };
}

/** For `exsl:document`, whose attributes are computed. */
export function settingsFrom(attributes: Readonly<Record<string, string>>, namespaces: NamespaceScope): OutputSettings {
  return withOutputAttributes({}, (name) => attributes[name], namespaces);
}

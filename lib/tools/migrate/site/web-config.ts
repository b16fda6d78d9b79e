import path from "node:path";
import { XmlTransformError } from "../../../base/errors.js";
import { parseXml, type XmlNode } from "../../../core/index.js";
import type { Site } from "./site.js";

/** What the new app needs to know of a site's web.config files. */
export interface WebConfig {
  /** The files of user controls, by their tags in lower case. */
  readonly controls: Map<string, string>;
  /** The names of a folder's own page, in the order in which IIS looks for them. */
  readonly defaultDocuments: string[];
  /** Files and folders that are not for every visitor, in lower case. The root is ".". */
  readonly guarded: string[];
  /** What is not carried over. */
  readonly notes: string[];
  culture?: string;
  masterPage?: string;
  themes?: string[];
}

const DEFAULT_DOCUMENTS = ["default.aspx", "default.htm", "default.html", "index.htm", "index.html", "index.aspx"];
const NOT_CARRIED_OVER = ["rewrite", "urlMappings", "httpRedirect"];

/** Old versions of Visual Studio put the whole file into a namespace, so only local names count. */
export function elementsAt(node: XmlNode, names: string): XmlNode[] {
  const steps = names.split("/").map((name) => `*[local-name() = '${name}']`);
  return node.select(`.//${steps.join("/")}`) as XmlNode[];
}

export function attributeOf(node: XmlNode | undefined, name: string): string | undefined {
  return (node?.select(`string(@${name})`) as string | undefined) || undefined;
}

/** Gives the error if the file is no XML. */
export async function readXml(site: Site, source: string): Promise<XmlNode | XmlTransformError> {
  try {
    return await parseXml({ documentContent: site.bytes(source) });
  } catch (error) {
    if (error instanceof XmlTransformError) return error;
    throw error;
  }
}

/** `auto:de-DE` asks for the visitor's, and else for that one. */
export function cultureIn(setting: string = ""): string | undefined {
  return /^(?:auto:)?([a-z]{2,3}(?:-[a-z]{4})?(?:-[a-z]{2}|-\d{3})?)$/i.exec(setting)?.[1];
}

/** The first rule that speaks of an unknown visitor decides. */
function keepsVisitorsOut(authorization: XmlNode): boolean {
  const rules = authorization.select("*[contains(@users, '*') or contains(@users, '?')][not(@verbs)]") as XmlNode[];
  if (rules.length === 0) return false;
  return rules[0].select<boolean>("local-name() = 'deny' or local-name() = 'remove' or @accessType = 'Deny'");
}

function readGuards(top: XmlNode, folder: string, site: Site): string[] {
  const denied = elementsAt(top, "authorization").filter(keepsVisitorsOut);
  const blocked = elementsAt(top, "add").filter(
    (handler) =>
      /^\*(?:\.\*)?$/.test(attributeOf(handler, "path") ?? "") &&
      /Http(?:Forbidden|NotFound)Handler/.test(attributeOf(handler, "type") ?? ""),
  );
  const places = [...denied, ...blocked].map((rule) =>
    path.posix.join(folder, rule.select("string(ancestor::*[local-name() = 'location']/@path)") as string),
  );
  const hidden = elementsAt(top, "hiddenSegments/add").map((each) => attributeOf(each, "segment")?.toLowerCase());
  const isHidden = (file: string): boolean =>
    file
      .toLowerCase()
      .split("/")
      .some((step) => hidden.includes(step));
  return [...places, ...site.files.filter(isHidden)].map((place) => place.replace(/\/$/, "").toLowerCase());
}

export async function readWebConfig(site: Site): Promise<WebConfig> {
  const config: WebConfig = { controls: new Map(), defaultDocuments: [...DEFAULT_DOCUMENTS], guarded: [], notes: [] };
  for (const source of site.matching(/(?:^|\/)web\.config$/i)) {
    const [top, folder] = [await readXml(site, source), path.posix.dirname(source)];
    if (top instanceof XmlTransformError) {
      config.notes.push(
        `${source}:${top.line ?? 1}: It cannot be read, so see for yourself what it guarded. ${top.reason}`,
      );
      continue;
    }
    config.guarded.push(...readGuards(top, folder, site));
    for (const control of elementsAt(top, "controls/add")) {
      const [prefix, name, file] = ["tagPrefix", "tagName", "src"].map((key) => attributeOf(control, key));
      if (file !== undefined) config.controls.set(`${prefix}:${name}`.toLowerCase(), site.resolve(file, source).source);
    }
    for (const name of NOT_CARRIED_OVER.filter((each) => elementsAt(top, each).length > 0))
      config.notes.push(
        `${source}: Its ${name} section is not carried over. Use redirects or rewrites in next.config.`,
      );
    if (folder !== ".") continue;
    const [globalization] = elementsAt(top, "globalization");
    site.codePage = attributeOf(globalization, "fileEncoding")?.replace(/^utf.*/i, site.codePage) ?? site.codePage;
    config.culture = cultureIn(attributeOf(globalization, "culture"));
    config.themes = ["styleSheetTheme", "theme"].flatMap(
      (name) => attributeOf(elementsAt(top, "pages")[0], name) ?? [],
    );
    config.masterPage = attributeOf(elementsAt(top, "pages")[0], "masterPageFile");
    const names = elementsAt(top, "defaultDocument/files/add").flatMap((each) => attributeOf(each, "value") ?? []);
    config.defaultDocuments.unshift(...names.map((name) => name.toLowerCase()));
  }
  return config;
}

export function isGuarded(source: string, { guarded }: WebConfig): boolean {
  const name = source.toLowerCase();
  return guarded.some((place) => place === "." || name === place || name.startsWith(`${place}/`));
}

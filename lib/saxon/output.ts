import type { OutputSettings } from "../output/settings.js";
import { expandQName, instructionName, isYes } from "../stylesheet/elements.js";
import type { TreeNode } from "../xml/tree.js";

export const OUTPUT_ATTRIBUTES: readonly string[] =
  `method version output-version html-version encoding omit-xml-declaration
  standalone doctype-public doctype-system indent media-type include-content-type cdata-section-elements
  use-character-maps`.split(/\s+/);

const NAME_LISTS: readonly string[] = ["cdata-section-elements", "use-character-maps"];

/** Output attributes by name. Lists of names are expanded, and separated by line ends. */
export type OutputDefinition = ReadonlyMap<string, string>;

export interface Format {
  readonly settings: OutputSettings;
  /** The json and adaptive methods write values that no tree can hold, so saxon-js serializes those. */
  readonly isSerializedBySaxon: boolean;
  readonly isXhtml: boolean;
}

export function withAttributes(
  base: OutputDefinition | undefined,
  attributes: Iterable<[string, string | undefined]>,
  element: TreeNode,
): OutputDefinition {
  const definition = new Map(base);
  for (const [name, value] of attributes) {
    if (value === undefined) continue;
    if (NAME_LISTS.includes(name)) {
      const names = (value.match(/\S+/g) ?? []).map((qname) =>
        expandQName(qname, element, name === "cdata-section-elements"),
      );
      definition.set(name, [definition.get(name) ?? "", ...names].join("\n"));
    } else {
      definition.set(name === "output-version" ? "version" : name, name.startsWith("doctype") ? value : value.trim());
    }
  }
  return definition;
}

/** A stylesheet's `xsl:output` and `xsl:character-map` declarations. */
export class Outputs {
  /** By expanded name, which is "" for the unnamed one. */
  readonly definitions: Map<string, OutputDefinition> = new Map();
  private readonly characterMaps: Map<string, TreeNode> = new Map();

  constructor(declarations: readonly TreeNode[]) {
    for (const element of declarations) {
      const { tree, node } = element;
      const instruction = instructionName(tree, node);
      const name = expandQName(tree.attributeValue(node, "name") ?? "", element);
      if (instruction === "character-map") this.characterMaps.set(name, element);
      if (instruction !== "output") continue;
      const attributes = OUTPUT_ATTRIBUTES.map((attribute): [string, string | undefined] => [
        attribute,
        tree.attributeValue(node, attribute),
      ]);
      this.definitions.set(name, withAttributes(this.definitions.get(name), attributes, element));
    }
  }

  format(definition: OutputDefinition = new Map()): Format {
    const flag = (name: string): boolean | undefined =>
      definition.has(name) ? isYes(definition.get(name)) : undefined;
    const names = (name: string): string[] => definition.get(name)?.split("\n").filter(Boolean) ?? [];
    const method = definition.get("method");
    const isXhtml = method === "xhtml";
    const isSerializedBySaxon = method === "json" || method === "adaptive";
    const htmlVersion = definition.get("html-version");
    const settings: OutputSettings = {
      method: isXhtml ? "xml" : isSerializedBySaxon ? "text" : (method as OutputSettings["method"]),
      version: (method === "xml" || isXhtml ? undefined : htmlVersion) ?? definition.get("version"),
      encoding: definition.get("encoding"),
      omitXmlDeclaration: flag("omit-xml-declaration"),
      standalone: definition.get("standalone") === "omit" ? undefined : flag("standalone"),
      doctypePublic: definition.get("doctype-public") || undefined,
      doctypeSystem:
        definition.get("doctype-system") || (isXhtml && Number(htmlVersion) >= 5 ? "about:legacy-compat" : undefined),
      cdataSectionElements: new Set(names("cdata-section-elements")),
      indent: flag("indent"),
      mediaType:
        definition.get("media-type") ?? (method === "json" ? "application/json" : isXhtml ? "text/html" : undefined),
      includeContentType: flag("include-content-type"),
    };
    const mappings = isSerializedBySaxon ? [] : names("use-character-maps").flatMap((name) => this.mappings(name));
    if (mappings.length > 0) settings.useCharacterMaps = new Map(mappings);
    return { settings, isSerializedBySaxon, isXhtml };
  }

  /** The compiler has refused circular maps by the time this runs. */
  private mappings(name: string): [string, string][] {
    const element = this.characterMaps.get(name);
    if (element === undefined) return [];
    const { tree, node } = element;
    const used = tree.attributeValue(node, "use-character-maps")?.match(/\S+/g) ?? [];
    const own = tree.children(node).filter((child) => instructionName(tree, child) === "output-character");
    return [
      ...used.flatMap((qname) => this.mappings(expandQName(qname, element))),
      ...own.map((child): [string, string] => [
        tree.attributeValue(child, "character") ?? "",
        tree.attributeValue(child, "string") ?? "",
      ]),
    ];
  }
}

// This folder is the docs command: it describes each module and declaration of some stylesheets, for pages/ to render.
import { lineAndColumn } from "../../base/source-file.js";
import { highlightMarkup } from "../../output/highlight.js";
import type { Element, Module } from "../outline/module.js";
import { modesOf, referencesOf, shareMode, symbolOf } from "../outline/references.js";
import { type Entry, groupBy, type Workspace } from "../outline/workspace.js";
import { element, type Markup } from "../pages/markup.js";
import { pageRenderer } from "../pages/render.js";
import { sharedFolder } from "../pages/shared-folder.js";
import { describe, describeModule } from "./descriptions.js";

const HEADINGS: Readonly<Record<string, string>> = {
  parameter: "Parameters",
  variable: "Variables",
  rule: "Template rules",
  template: "Named templates",
  function: "Functions",
  key: "Keys",
  "attribute-set": "Attribute sets",
};

function kindOf({ xsl, name }: Element): string {
  if (xsl === "param") return "parameter";
  return xsl === "template" && name === undefined ? "rule" : xsl;
}

function labelOf(item: Element): string {
  const name = item.attribute("name");
  const mode = item.attribute("mode");
  if (name === undefined) return `${item.attribute("match")}${mode === undefined ? "" : ` (mode ${mode})`}`;
  if (item.xsl === "function") return `${name}(${item.parameters.map(labelOf).join(", ")})`;
  return item.isBinding ? `$${name}` : name;
}

function defaultOf(binding: Element): string | undefined {
  if (binding.children.length > 0) return "(computed)";
  return binding.attribute("select") ?? (binding.tree.stringValue(binding.node).trim() || undefined);
}

/** Gives names that are safe in a URL and on any file system, and that differ in more than case. */
function namer(...taken: string[]): (wanted: string) => string {
  const used = new Set(taken);
  return (wanted) => {
    const base =
      wanted
        .replace(/[^\w.]+/g, "-")
        .replace(/^[.-]+|-$/g, "")
        .slice(-100) || "item";
    let name = base;
    for (let count = 2; used.has(name.toLowerCase()); count++) name = `${base}-${count}`;
    used.add(name.toLowerCase());
    return name;
  };
}

/** Describes a workspace in the XML that reference.xsl reads. */
class ReferenceWriter {
  readonly pages: Map<Module, { page: string; source: string }> = new Map();
  private readonly names: Map<Module, string>;
  private readonly ids: Map<Element, number> = new Map();
  private readonly entries: Map<Module, Entry[]>;

  constructor(private readonly workspace: Workspace) {
    const modules = workspace.modules.toSorted((a, b) => a.name.localeCompare(b.name, "en"));
    const fileName = namer("index");
    const { length } = sharedFolder(modules.map(({ name }) => name));
    this.names = new Map(modules.map((module) => [module, module.name.slice(length)]));
    this.entries = groupBy(workspace.entries, (entry) => entry.modules);
    for (const [module, name] of this.names) {
      this.pages.set(module, { page: `${fileName(name)}.html`, source: `${fileName(`${name}.source`)}.html` });
      for (const item of module.declarations)
        if (Object.hasOwn(HEADINGS, kindOf(item))) this.ids.set(item, this.ids.size);
    }
  }

  write(): Markup {
    const shown = new Set<Module>();
    return element("reference", { title: "Stylesheet reference" }, [
      ...Object.entries(HEADINGS).map(([name, heading]) => element("kind", { name, heading })),
      ...this.workspace.entries.map(({ main }) => this.branch(main, undefined, shown)),
      ...[...this.pages.keys()].map((module) => this.module(module)),
    ]);
  }

  private branch(module: Module, how: string | undefined, shown: Set<Module>): Markup {
    const repeated = shown.has(module) && module.links.length > 0 ? "yes" : undefined;
    shown.add(module);
    const branches = repeated ? [] : module.links.map((link) => this.branch(link.target, link.element.xsl, shown));
    return element("branch", { page: this.pages.get(module)?.page, how, repeated }, branches);
  }

  private module(module: Module): Markup {
    const anchorFor = namer();
    const text = module.tree.text.trimEnd();
    const lines = text.split("\n").map(() => element("line"));
    const code = element("code", {}, [{ xml: highlightMarkup(text) }]);
    const attributes = {
      name: this.names.get(module),
      version: module.root.inherited("version"),
      ...this.pages.get(module),
    };
    return element("module", attributes, [
      ...describeModule(module).parts,
      ...module.links.map((link) =>
        element("link", { how: link.element.xsl, page: this.pages.get(link.target)?.page }),
      ),
      ...module.declarations.filter((item) => this.ids.has(item)).map((item) => this.item(item, anchorFor)),
      element("source", {}, [...lines, code]),
    ]);
  }

  private item(item: Element, anchorFor: (wanted: string) => string): Markup {
    const { parts, parameters, type } = describe(item);
    const [kind, label, name] = [kindOf(item), labelOf(item), item.attribute("name")];
    const facts = {
      Type: item.attribute("as") ?? type,
      [kind === "parameter" ? "Default" : "Value"]: item.isBinding ? defaultOf(item) : undefined,
      Match: name && item.attribute("match"),
      Mode: name && item.attribute("mode"),
      Use: item.attribute("use"),
      Priority: item.attribute("priority"),
    };
    const rows = item.parameters.map((parameter) => {
      const name = parameter.attribute("name") ?? "";
      const described = parameters.get(name);
      const attributes = { name, type: parameter.attribute("as") ?? described?.type, default: defaultOf(parameter) };
      const comment = describe(parameter).parts.map(({ xml }) => ({ xml: xml.replace(/^<\w+>|<\/\w+>$/g, "") }));
      return element("parameter", attributes, described?.content ?? comment);
    });
    const links = (name: string, targets: readonly Element[]): Markup[] =>
      [...new Set(targets)].map((target) => element(name, { id: this.ids.get(target) }));
    const { line } = lineAndColumn(item.tree.source, item.tree.offsets?.[item.node] ?? 0);
    return element("item", { id: this.ids.get(item), anchor: anchorFor(`${kind}-${label}`), kind, name, label, line }, [
      ...Object.entries(facts).flatMap(([name, value]) => (value ? [element("fact", { name }, [value])] : [])),
      ...parts,
      ...rows,
      ...links("uses", this.targetsOf(item)),
      ...links("overrides", this.overriddenBy(item)),
    ]);
  }

  /** Rules of the default mode are left out: nearly every template could reach nearly all of them. */
  private targetsOf(item: Element): Element[] {
    const references = referencesOf(item.module).toDeclarations.filter(({ from }) => from.top === item);
    const applications = item
      .descendantsAndSelf()
      .filter((call) => call.xsl === "apply-templates" && /^[^#]/.test(modesOf(call)[0] ?? ""));
    return (this.entries.get(item.module) ?? []).flatMap(({ symbols, rules }) => [
      ...references.flatMap(({ symbol }) => {
        const declared = symbols.get(symbol) ?? [];
        return declared.filter((target) => !declared.some((other) => replaces(other, target, declared)));
      }),
      ...applications.flatMap((call) => rules.filter((rule) => shareMode(call, rule))),
    ]);
  }

  private overriddenBy(item: Element): Element[] {
    return (this.entries.get(item.module) ?? []).flatMap(({ symbols }) => {
      const declared = symbols.get(symbolOf(item) ?? "") ?? [];
      return declared.filter((other) => replaces(item, other, declared));
    });
  }
}

/** Keys and attribute sets of one name add up, and `xsl:function`s of different arity are different functions. */
function replaces(one: Element, other: Element, strongestFirst: readonly Element[]): boolean {
  if (one.xsl === "key" || one.xsl === "attribute-set") return false;
  if (one.xsl === "function" && one.parameters.length !== other.parameters.length) return false;
  return strongestFirst.indexOf(one) < strongestFirst.indexOf(other);
}

/** The HTML pages of a reference, by file name. */
export async function renderReference(workspace: Workspace): Promise<Map<string, string>> {
  const writer = new ReferenceWriter(workspace);
  const render = await pageRenderer("reference.xsl", writer.write());
  const pages = new Map<string, string>();
  for (const page of ["index.html", ...[...writer.pages.values()].flatMap(Object.values)])
    pages.set(page, await render({ page }));
  return pages;
}

// This folder is the migrate command: it finds each asp:Xml of a site, writes its JSX, and works out what its
// stylesheet needs from the application.
import path from "node:path";
import { globSync } from "tinyglobby";
import { XmlTransformError } from "../../base/errors.js";
import { BATCH_TIMEOUT_MS } from "../../config/config.js";
import { Workspace } from "../outline/workspace.js";
import { type Control, findControls } from "./controls.js";
import { jsxAttribute, quoted } from "./generated-code.js";
import { type Needs, needsOf } from "./needs.js";
import { readPage, resolveSitePath } from "./site-files.js";

export interface StylesheetVerdict {
  /** From the site's root. */
  readonly source: string;
  readonly errors: readonly XmlTransformError[];
  /** Mistakes that stop nothing unless they are reached. */
  readonly flaws: readonly XmlTransformError[];
  /** It declares a later version but uses only 1.0, as which asp:Xml ran it. */
  readonly wantsXslt1: boolean;
  readonly needs: Needs | undefined;
}

export interface MigratedControl {
  readonly place: string;
  readonly jsx: string;
  readonly notes: readonly string[];
}

export interface Migration {
  readonly controls: readonly MigratedControl[];
  readonly stylesheets: readonly StylesheetVerdict[];
}

const SOURCES = ["documentSource", "transformSource"];
const PROPS_FOR: Readonly<Record<string, string>> = {
  DocumentSource: "documentSource",
  DocumentContent: "documentContent",
  Document: "document, from parseXml",
  XPathNavigator: "document, from parseXml or select",
  TransformSource: "transformSource",
  Transform: "transformSource or transform",
  TransformArgumentList: "params and extensions",
  Visible: "a condition around the component",
};

async function judge(source: string, root: string, engine?: "xslt1"): Promise<StylesheetVerdict> {
  const options = { root, engine, limits: { timeoutMs: BATCH_TIMEOUT_MS } };
  const workspace = await Workspace.open([path.join(root, source)], options);
  const [entry] = workspace.entries;
  const verdict = { source, flaws: [], wantsXslt1: engine !== undefined, needs: undefined };
  if (entry === undefined) return { ...verdict, errors: workspace.failures };
  if (entry.usesOnlyXslt1) return judge(source, root, "xslt1");
  const { errors, flaws } = await workspace.diagnose(entry);
  try {
    return { ...verdict, errors, flaws, needs: await needsOf(entry) };
  } catch (error) {
    if (!(error instanceof XmlTransformError)) throw error;
    return { ...verdict, errors: errors.length > 0 ? errors : [error], flaws };
  }
}

class Migrator {
  readonly stylesheets: Map<string, StylesheetVerdict> = new Map();

  constructor(private readonly root: string) {}

  async judge(source: string): Promise<StylesheetVerdict> {
    const verdict = this.stylesheets.get(source) ?? (await judge(source, this.root));
    this.stylesheets.set(source, verdict);
    return verdict;
  }

  async convert({ line, properties, content, computed, parameters }: Control, page: string): Promise<MigratedControl> {
    const props: string[] = [];
    const notes: string[] = [];
    const inline = content || properties.get("documentcontent");
    if (inline && properties.has("documentsource"))
      notes.push("The control also has a DocumentSource. Keep one of the two documents.");
    if (inline) props.push(jsxAttribute("documentContent", inline));
    for (const prop of inline ? SOURCES.slice(1) : SOURCES) {
      const written = properties.get(prop.toLowerCase());
      if (written === undefined) continue;
      const { source, state } = resolveSitePath(written, path.join(this.root, page), this.root);
      props.push(jsxAttribute(prop, source));
      if (state === "missing") notes.push(`${quoted(source)} does not exist.`);
      if (state === "outside")
        notes.push(`${quoted(source)} is outside the site. Move it in, or name it in allow.paths or allow.hosts.`);
      if (prop !== "transformSource" || state !== "found") continue;
      const { needs, wantsXslt1 } = await this.judge(source);
      if (wantsXslt1) props.push('engine="xslt1"');
      if (needs?.scripted.length) props.push("allow={{ scripts: true }}");
      if (needs?.functions.some(({ isExport }) => !isExport)) {
        props.push("extensions={extensions}");
        notes.push(
          `Import extensions from ${quoted(`${source}.ts`)}, which --write makes, or from a module of your own.`,
        );
      }
    }
    for (const [name, code] of computed)
      notes.push(`Code sets ${name} to ${quoted(code)}. Here that is ${PROPS_FOR[name]}.`);
    if (parameters.length > 0) notes.push(`The page's code adds the parameters ${parameters.map(quoted).join(", ")}.`);
    if (properties.get("visible")?.toLowerCase() === "false")
      notes.push("The control is not visible. Render it on a condition.");
    return { place: `${page}:${line}`, jsx: `<XmlTransform ${[...props, 'whitespace="strip"'].join(" ")} />`, notes };
  }
}

/** Reads a site, and changes nothing. */
export async function planMigration(root: string): Promise<Migration> {
  const find = (glob: string): string[] =>
    globSync(glob, { cwd: root, caseSensitiveMatch: false, ignore: ["**/node_modules/**", "**/obj/**"] }).sort();
  const migrator = new Migrator(root);
  const controls: MigratedControl[] = [];
  for (const page of find("**/*.{aspx,ascx,master}")) {
    const file = path.join(root, page);
    const code = [".cs", ".vb"]
      .map((suffix) => resolveSitePath(`~/${page}${suffix}`, file, root))
      .find(({ state }) => state === "found");
    const codeBehind = code === undefined ? "" : await readPage(path.join(root, code.source));
    for (const control of findControls(await readPage(file), codeBehind))
      controls.push(await migrator.convert(control, page));
  }
  // Code may pick any stylesheet of the site, so those that no control names are judged too.
  const all = await Workspace.open(
    find("**/*.{xsl,xslt}").map((file) => path.join(root, file)),
    { root, limits: { timeoutMs: BATCH_TIMEOUT_MS } },
  );
  for (const { main } of all.entries) await migrator.judge(main.name);
  for (const { file } of all.failures) if (file !== undefined) await migrator.judge(file);
  return { controls, stylesheets: [...migrator.stylesheets.values()] };
}

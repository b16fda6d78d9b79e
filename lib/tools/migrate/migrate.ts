// This folder is the migrate command. With `--out` it writes an app: site/ reads the old site, code/ follows the pages' code,
// jsx/ converts their HTML, and app/ puts that together. Without, this file gives the JSX for each asp:Xml.
import { PageCode } from "./code/page-code.js";
import { CodeReader } from "./code/source.js";
import { codeOf, constant } from "./code/values.js";
import { type Control, findControls } from "./controls.js";
import { jsxAttribute, objectLiteral, quoted } from "./generated-code.js";
import { readPageFile } from "./site/page-file.js";
import type { Site } from "./site/site.js";
import { Stylesheets, type StylesheetVerdict } from "./stylesheets.js";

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

async function convert(control: Control, page: string, site: Site, stylesheets: Stylesheets): Promise<MigratedControl> {
  const { line, properties, content, computed, constants, parameters } = control;
  const props: string[] = [];
  const notes: string[] = [];
  const inline = content || properties.get("documentcontent");
  if (inline && properties.has("documentsource"))
    notes.push("The control also has a DocumentSource. Keep one of the two documents.");
  if (inline) props.push(jsxAttribute("documentContent", inline));
  for (const prop of inline ? SOURCES.slice(1) : SOURCES) {
    const written = properties.get(prop.toLowerCase());
    if (written === undefined) continue;
    const { source, state } = site.resolve(written, page);
    props.push(jsxAttribute(prop, source));
    if (state === "missing") notes.push(`${quoted(source)} does not exist.`);
    if (state === "outside")
      notes.push(`${quoted(source)} is outside the site. Move it in, or name it in allow.paths or allow.hosts.`);
    if (prop !== "transformSource" || state !== "found") continue;
    const { needs, wantsXslt1 } = await stylesheets.judge(source);
    if (wantsXslt1) props.push('engine="xslt1"');
    if (needs?.scripted.length) props.push("allow={{ scripts: true }}");
    if (needs?.functions.some(({ isExport }) => !isExport)) {
      props.push("extensions={extensions}");
      notes.push(
        `Import extensions from ${quoted(`${source}.ts`)}, which --write makes, or from a module of your own.`,
      );
    }
  }
  if (constants.length > 0)
    props.push(`params={${objectLiteral(constants.map(([name, value]) => [name, codeOf(value)]))}}`);
  for (const [name, code] of computed)
    notes.push(`Code sets ${name} to ${quoted(code)}. Here that is ${PROPS_FOR[name]}.`);
  if (parameters.length > 0) notes.push(`The page's code adds the parameters ${parameters.map(quoted).join(", ")}.`);
  if (properties.get("visible")?.toLowerCase() === "false")
    notes.push("The control is not visible. Render it on a condition.");
  return { place: `${page}:${line}`, jsx: `<XmlTransform ${[...props, 'whitespace="strip"'].join(" ")} />`, notes };
}

/** Reads a site, and changes nothing. */
export async function planMigration(site: Site): Promise<Migration> {
  const [stylesheets, reader] = [new Stylesheets(site), await CodeReader.load()];
  const controls: MigratedControl[] = [];
  for (const source of site.matching(/\.(?:aspx|ascx|master)$/i).sort()) {
    const page = await readPageFile(source, site, reader);
    for (const control of findControls(page, new PageCode(page, reader, constant("")), reader))
      controls.push(await convert(control, source, site, stylesheets));
  }
  await stylesheets.judgeAll(site.matching(/\.xslt?$/i).sort());
  return { controls, stylesheets: [...stylesheets.verdicts.values()] };
}

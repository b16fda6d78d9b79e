// Puts pages together with their master pages and user controls.
import path from "node:path/posix";
import { PageCode } from "../code/page-code.js";
import type { CodeReader, Todo } from "../code/source.js";
import { computed, constant, isScalar, joined, type Scalar, textIn } from "../code/values.js";
import { identifiers, jsxAttribute } from "../generated-code.js";
import type { HtmlDocument } from "../jsx/from-html.js";
import type { Part } from "../jsx/holes.js";
import { element, isSpace, type JsxNode } from "../jsx/nodes.js";
import { isBlank, type ServerTag, serverTagsIn } from "../site/markup.js";
import { type PageFile, readPageFile } from "../site/page-file.js";
import { type Surroundings, Template } from "./template.js";
import { slugOf } from "./urls.js";

/** Text, a value, or the id of a placeholder with the text that it has by default. */
type TitlePart = Scalar | { readonly is: "slot"; readonly id: string; readonly parts: readonly TitlePart[] };

export interface View {
  readonly template: Template;
  readonly kind: "page" | "master" | "control";
  readonly master?: View;
  /** What it puts into its master's placeholders, by their ids. */
  readonly contents: ReadonlyMap<string, readonly JsxNode[]>;
  /** Of a page or master page that has no master. */
  readonly document?: HtmlDocument;
  /** The markup of a user control, and whatever else stands outside any placeholder. */
  readonly nodes: readonly JsxNode[];
  /** The HTML of a page, for one that JSX cannot hold. */
  readonly html?: string;
  readonly title?: readonly TitlePart[];
  /** The page's own title takes the place of the `title` element's text. */
  readonly yieldsTitle?: boolean;
  /** What is left to do in its code, and so has no place in the markup. */
  readonly codeTodos: readonly Todo[];
}

const TITLE: Scalar = { ...computed("title", "string", []), reads: ["title"] };
const TAKEN =
  "Metadata ReactNode Query SearchParams XmlTransform PageScript LegacyTag BodyAttributes Props Number String Promise".split(
    " ",
  );

function titleParts(parts: readonly Part[]): TitlePart[] {
  return parts.flatMap((part): TitlePart[] => {
    if (typeof part === "string") return [constant(part)];
    return part.value ? [part.value] : titleOfNodes(part.nodes);
  });
}

function titleOfNodes(nodes: readonly JsxNode[]): TitlePart[] {
  return nodes.flatMap((node): TitlePart[] => {
    if (node.is === "slot") return [{ is: "slot", id: node.id, parts: titleOfNodes(node.children) }];
    if (node.is === "expression") return node.value ? [node.value] : [];
    return node.is === "text" ? [constant(node.text)] : [];
  });
}

const isOnlyCode = ({ nodes }: PageFile): boolean =>
  isBlank(nodes.filter((node) => node.is !== "tag" || node.name !== "script"));

/** Most code-behind files are empty, so one that is missing counts only where the markup shows that it had work to do. */
function missingCodeOf({ missingCode, nodes, source }: PageFile): Todo[] {
  if (missingCode === undefined) return [];
  const message = (what: string): string =>
    `${what} comes from the code-behind ${missingCode}, which is not in the site.`;
  if (isBlank(nodes)) return [{ file: source, line: 1, message: message("All of this page") }];
  // "Label" is the text that Visual Studio's designer gives.
  const isEmpty = ({ attributes, children }: ServerTag): boolean =>
    !attributes.has("text") &&
    children.every((child) => child.is === "literal" && /^(?:|Label)$/.test(child.text.trim()));
  return serverTagsIn(nodes)
    .filter((tag) => /^asp:(?:label|literal|placeholder)$/.test(tag.name) && tag.attributes.has("id") && isEmpty(tag))
    .map(({ line, attributes }) => ({
      file: source,
      line,
      message: message(`The content of ${attributes.get("id")}`),
    }));
}

export function titleSlotsOf(parts: readonly TitlePart[] = []): string[] {
  return parts.flatMap((part) => (part.is === "slot" ? [part.id, ...titleSlotsOf(part.parts)] : []));
}

/** As the browser showed it. */
export function titleOf({ template, title = [], yieldsTitle }: View): Scalar | undefined {
  const set = template.code.state.get("page.title");
  const own = isScalar(set) ? set : constant("");
  const flat = (parts: readonly TitlePart[]): Scalar[] =>
    parts.flatMap((part) =>
      part.is === "slot"
        ? flat(part.parts)
        : part.is === "computed" && (part.code === "title" || part.reads.includes("title"))
          ? [own]
          : [part],
    );
  const whole = (yieldsTitle || title.length === 0) && textIn(own) !== "" ? own : joined(flat(title));
  const text = textIn(whole)
    ?.replace(/[\t\n\f\r ]+/g, " ")
    .trim();
  return text === undefined ? whole : text === "" ? undefined : constant(text);
}

export function todosOf({ template, codeTodos }: View): Todo[] {
  return [...codeTodos, ...template.todos];
}

export class Views {
  /** By their files. Undefined while one is being made, so that a circle ends. */
  private readonly made: Map<string, View | undefined> = new Map();
  private readonly nameFor: (wanted: string) => string = identifiers(...TAKEN);
  private readonly around: Surroundings;

  constructor(
    around: Omit<Surroundings, "userControl">,
    private readonly reader: CodeReader,
  ) {
    this.around = {
      ...around,
      userControl: async (source) => (/\.ascx$/i.test(source) ? (await this.get(source))?.template : undefined),
    };
  }

  get all(): View[] {
    return [...this.made.values()].filter((view) => view !== undefined);
  }

  async get(source: string): Promise<View | undefined> {
    if (!this.made.has(source) && this.around.site.find(source) === source) {
      this.made.set(source, undefined);
      this.made.set(source, await this.convert(await readPageFile(source, this.around.site, this.reader)));
    }
    return this.made.get(source);
  }

  private templateFor(page: PageFile, kind: View["kind"]): Template {
    const words = slugOf(
      path
        .basename(page.source)
        .replace(/\.\w+$/, "")
        .replace(/(?<=[a-z])(?=[A-Z])/g, "-"),
    ).split(/[-_.]+/);
    const stem = words
      .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
      .join("")
      .replace(/^(?=\d)/, "Site");
    const suffix = { page: "Page", master: "Master", control: stem.endsWith("Page") ? "Control" : "" }[kind];
    const name = stem.endsWith(suffix) ? stem : stem + suffix;
    const code = new PageCode(page, this.reader, kind === "page" ? constant(page.settings.get("title") ?? "") : TITLE);
    return new Template(page, code, kind === "page" ? name : this.nameFor(name), this.around);
  }

  private async convert(page: PageFile): Promise<View> {
    const kind = /\.master$/i.test(page.source) ? "master" : /\.ascx$/i.test(page.source) ? "control" : "page";
    const template = this.templateFor(page, kind);
    const parts =
      kind === "control"
        ? { nodes: template.html.fragment(await template.render(page.nodes)) }
        : await this.convertPage(template);
    const { code } = template;
    const codeTodos = [...code.todos, ...code.unusedMethods(), ...missingCodeOf(page)];
    const title = template.html.title && titleParts(template.html.title);
    const yieldsTitle = template.hasServerHead && title?.every(({ is }) => is === "constant");
    const view: View = { template, kind, contents: new Map(), nodes: [], codeTodos, ...parts };
    const whole = title === undefined ? view : { ...view, title, yieldsTitle };
    // The `title` element becomes each page's metadata, so what only that reads need not be handed to the master.
    if (title?.filter((part) => part.is === "computed" && part.reads.includes("title")).length === template.titleReads)
      template.reads.delete("title");
    if (kind !== "page" && code.state.get("page.title") !== TITLE)
      codeTodos.push({
        file: page.source,
        line: 1,
        message: "Its code changes the title of each page, which is not converted.",
      });
    // Of two titles a browser took the page's, which came first.
    if (kind !== "page" || titleOf(whole))
      for (const props of template.titleWriters) props.push("components={{ title: () => null }}");
    return whole;
  }

  private async convertPage(template: Template): Promise<Partial<View>> {
    const { page, response } = template;
    const tags = page.nodes.filter((node): node is ServerTag => node.is === "tag" && node.name === "asp:content");
    const at = { line: page.directives[0]?.line ?? 1, source: "The transform in the page's code", isInTag: false };
    const isRoute =
      response.written !== undefined &&
      (response.hasEnded || isOnlyCode(page) || response.type !== undefined || /\.ashx$/i.test(page.source));
    if (isRoute || /\.ashx$/i.test(page.source)) return {};
    const written =
      response.written?.is === "transform"
        ? template.html.fragment(await template.transform(response.written, at))
        : [];
    if (response.type !== undefined)
      written.push(template.todo(at.line, `The page is ${response.type}, but shows as HTML. Make it a route.`));
    const named = page.settings.get("masterpagefile") ?? (tags.length > 0 ? this.around.config.masterPage : undefined);
    const source = named && this.around.site.resolve(named, page.source).source;
    const master =
      source && /\.master$/i.test(source) && !(await this.isMereFrame(source)) ? await this.get(source) : undefined;
    if (master === undefined) {
      const isMissing =
        source && !/^umbraco\/masterpages\/default\.master$/i.test(source) && !(await this.isMereFrame(source));
      if (isMissing)
        written.unshift(template.todo(at.line, `The master page ${source} is missing, or contains itself.`));
      const html = await template.render(tags.length > 0 ? tags.flatMap(({ children }) => children) : page.nodes);
      const document = template.html.document(html);
      const head = [
        ...document.head,
        ...this.implied(template, template.hasServerHead ? this.around.config.themes : []),
      ];
      return { nodes: written, html, document: { ...document, head } };
    }
    const contents = new Map<string, readonly JsxNode[]>();
    for (const { attributes, children, line } of tags) {
      const id = attributes.get("contentplaceholderid")?.toLowerCase() ?? "";
      template.isInHead = master.template.headSlots.has(id);
      const nodes = template.html.fragment(await template.render(children));
      if (master.template.slots.has(id)) contents.set(id, nodes.every(isSpace) ? [] : nodes);
      else written.push(template.todo(line, `${master.template.page.source} has no placeholder for this content.`));
    }
    const filled = (parts: readonly TitlePart[]): TitlePart[] =>
      parts.flatMap((part) => {
        const content = part.is === "slot" ? contents.get(part.id) : undefined;
        return part.is !== "slot" ? [part] : content === undefined ? filled(part.parts) : titleOfNodes(content);
      });
    const title = master.title && filled(master.title);
    for (const id of titleSlotsOf(master.title)) contents.delete(id);
    template.use(master.template);
    return { master, contents, nodes: [...this.implied(template), ...written], title, yieldsTitle: master.yieldsTitle };
  }

  /** What ASP.NET adds to the head, for the page's directive and for the themes of the whole site. */
  private implied({ page: { settings } }: Template, themes: readonly string[] = []): JsxNode[] {
    const own = ["stylesheettheme", "theme"].flatMap((name) => settings.get(name) ?? []);
    const folders = (own.length > 0 ? own : themes).map((theme) => `app_themes/${theme.toLowerCase()}/`);
    const sheets = this.around.site
      .matching(/\.css$/i)
      .filter((file) => folders.some((folder) => file.toLowerCase().startsWith(folder)));
    const metas = ["description", "keywords"].flatMap((name) => {
      const content = settings.get(`meta${name}`);
      return content ? [element("meta", [jsxAttribute("name", name), jsxAttribute("content", content)])] : [];
    });
    return [
      ...metas,
      ...sheets.map((file) => element("link", ['rel="stylesheet"', jsxAttribute("href", encodeURI(`/${file}`))])),
    ];
  }

  /** A master page that is one placeholder and nothing else, as Umbraco's own is. */
  private async isMereFrame(source: string): Promise<boolean> {
    if (this.around.site.find(source) === undefined) return false;
    const { nodes } = await readPageFile(source, this.around.site, this.reader);
    return (
      isBlank(nodes.filter(({ is }) => is !== "tag")) &&
      serverTagsIn(nodes)
        .map(({ name }) => name)
        .join() === "asp:contentplaceholder"
    );
  }
}

// Converts one page, master page or user control: its server tags and code blocks become HTML or holes, and that JSX.
import { escapeXmlAttribute } from "../../../output/escape.js";
import { RESPONSE } from "../code/library.js";
import type { PageCode } from "../code/page-code.js";
import type { Todo } from "../code/source.js";
import { asText, codeOf, constant, isScalar, type Scalar, type Transform, textIn, type Value } from "../code/values.js";
import { excerptOf, jsxAttribute, jsxProp } from "../generated-code.js";
import { HtmlConverter } from "../jsx/from-html.js";
import { Holes } from "../jsx/holes.js";
import { element, type JsxNode } from "../jsx/nodes.js";
import type { Bundles } from "../site/bundles.js";
import { type CodeBlock, type MarkupNode, readMarkup, type ServerTag } from "../site/markup.js";
import type { PageFile } from "../site/page-file.js";
import { HAS_SCHEME, type Site } from "../site/site.js";
import type { WebConfig } from "../site/web-config.js";
import { ServerControls } from "./server-controls.js";
import type { TransformOptions, Transforms } from "./transforms.js";
import type { Urls } from "./urls.js";

/** What the templates of one site share. */
export interface Surroundings {
  readonly site: Site;
  readonly config: WebConfig;
  readonly urls: Urls;
  readonly bundles: Bundles;
  readonly transforms: Transforms;
  /** Undefined for one that is missing, or that contains itself. */
  userControl(source: string): Promise<Template | undefined>;
}

type Placed = Pick<ServerTag, "line" | "source" | "isInTag">;

const DEEPEST_INCLUDE = 8;

export class Template {
  readonly todos: Todo[] = [];
  /** The variables that its code reads. */
  readonly reads: Set<string> = new Set();
  /** The master page and the user controls that it uses. */
  readonly used: Set<Template> = new Set();
  /** The name under which it imports each stylesheet's extension objects. */
  readonly extensions: Map<string, string> = new Map();
  /** The names of its placeholders as written, by the same in lower case. */
  readonly slots: Map<string, string> = new Map();
  /** Those in the `head`, whose content may as well stand at the start of a page. */
  readonly headSlots: Set<string> = new Set();
  /** The props of each transform whose result has a title. */
  readonly titleWriters: string[][] = [];
  /** How often its code reads the page's title. */
  titleReads: number = 0;
  readonly holes: Holes = new Holes();
  readonly html: HtmlConverter;
  isInHead: boolean = false;
  hasServerHead: boolean = false;
  /** The file that is being read, which may be an included one. */
  private readonly files: string[];

  /** `name` is that of its component. */
  constructor(
    readonly page: PageFile,
    readonly code: PageCode,
    readonly name: string,
    readonly around: Surroundings,
  ) {
    this.files = [page.source];
    this.html = new HtmlConverter(this.holes, (url) => around.urls.rewrite(url, page.source));
  }

  async render(nodes: readonly MarkupNode[]): Promise<string> {
    let text = "";
    for (const node of nodes) {
      if (node.is === "literal") {
        text += node.text;
        this.around.urls.mentions.push(node.text.toLowerCase());
        // Only where a placeholder's content may go rests on this, so a tag in a comment does no harm.
        const last = [...node.text.matchAll(/<(\/?)(head|body)[\s>]/gi)].at(-1);
        if (last !== undefined) this.isInHead = last[1] === "" && last[2].toLowerCase() === "head";
      } else text += node.is === "code" ? await this.block(node) : await new ServerControls(this).render(node);
    }
    return text;
  }

  /** Notes it for the report, and gives the comment that marks its place. */
  todo(line: number, message: string): JsxNode {
    const file = this.files[this.files.length - 1];
    this.todos.push({ file, line, message });
    return { is: "comment", text: `TODO ${file}:${line}: ${message}` };
  }

  read(value: Scalar): string {
    if (value.is === "computed") for (const name of value.reads) this.reads.add(name);
    if (value.is === "computed" && value.reads.includes("title")) this.titleReads++;
    return codeOf(value);
  }

  /** The options as code, and comments on what is wrong. */
  async options(
    wanted: Transform,
    line: number,
    source: string,
  ): Promise<Omit<TransformOptions, "problems"> & { comments: JsxNode[] }> {
    const { problems, options, ...rest } = await this.around.transforms.convert(
      wanted,
      this.page.source,
      this.page.settings.get("culture"),
    );
    const subject =
      options === undefined ? `${excerptOf(source)} is not converted.` : "This transform shows nothing yet.";
    const comments = problems.length === 0 ? [] : [this.todo(line, `${subject} ${problems.join(" ")}`)];
    for (const value of options ? [wanted.documentSource, wanted.transformSource, ...wanted.params.values()] : [])
      if (value) this.read(value);
    for (const sheet of rest.extended)
      if (!this.extensions.has(sheet))
        this.extensions.set(sheet, `extensions${this.extensions.size === 0 ? "" : this.extensions.size + 1}`);
    const names = rest.extended.map((sheet) => this.extensions.get(sheet));
    const merged = names.length === 1 ? `${names[0]}` : `{ ${names.map((name) => `...${name}`).join(", ")} }`;
    return {
      ...rest,
      comments,
      options: options?.map(([name, code]) => [name, name === "extensions" ? merged : code]),
    };
  }

  async transform(wanted: Transform, at: Placed): Promise<string> {
    const { options, mayFail, writesTitle, comments } = await this.options(wanted, at.line, at.source);
    if (options === undefined) return this.hole(comments, at);
    const base = this.around.urls.routes.has(this.page.source) ? this.around.urls.baseOf(this.page.source) : undefined;
    const props = [
      ...options.map(([name, code]) => jsxProp(name, code)),
      ...(base === undefined ? [] : [jsxAttribute("assetBase", base)]),
      ...(mayFail ? ["fallback={null}"] : []),
    ];
    if (writesTitle) this.titleWriters.push(props);
    return this.hole([...comments, element("XmlTransform", props)], at);
  }

  hole(nodes: readonly JsxNode[], at: Placed, value?: Scalar): string {
    const refuse = (): JsxNode =>
      this.todo(
        at.line,
        `${excerptOf(at.source)} is not converted, since it stands inside a tag, a script or a style sheet.`,
      );
    return this.holes.mark(
      { nodes, value: value?.is === "computed" ? value : undefined, source: at.source, refuse },
      at.isInTag,
    );
  }

  leave(at: Placed, reason: string = ""): string {
    return this.hole([this.todo(at.line, `${excerptOf(at.source)} is not converted.${reason}`)], at);
  }

  /** What a visitor may have chosen is always text, even where the old page wrote it as markup. */
  show(value: Value, at: Placed, isEncoded: boolean): string {
    if (!isScalar(value)) return this.leave(at);
    if (value.is === "computed") return this.hole([{ is: "expression", code: this.read(value), value }], at, value);
    const text = (textIn(asText(value)) as string).replace(/[\uFDD0-\uFDD3]/g, "\uFFFD");
    return isEncoded ? escapeXmlAttribute(text).replaceAll("'", "&#39;") : text;
  }

  private async block(block: CodeBlock): Promise<string> {
    if (block.kind === "setting") return this.leave(block);
    if (block.kind === "include") return this.include(block);
    if (block.kind === "statements") {
      const written = this.code.run(block);
      if (written?.is === "transform") return this.transform(written, block);
      return written === undefined
        ? ""
        : this.leave(
            block,
            /[{}]|\b(?:then|for|else)\b/i.test(block.code) ? " Markup that it hid or repeated now shows once." : "",
          );
    }
    const { value, callee, args } = this.code.evaluate(block);
    const names = args.flatMap((arg) => textIn(arg) ?? []);
    if (/(?:^|\.)(?:scripts|styles)\.render$/.test(callee ?? "") && names.length === args.length)
      return names.map((name) => this.bundle(name, block)).join("");
    if (value.is === "transform") return this.transform(value, block);
    // ResolveUrl gives a path from the root.
    const url = textIn(value)?.startsWith("~")
      ? constant(this.around.urls.rewrite(textIn(value) as string, this.page.source))
      : value;
    return this.show(url, block, block.kind === "encoded");
  }

  private async include(block: CodeBlock): Promise<string> {
    const { source, state } = this.around.site.resolve(block.code, this.files[this.files.length - 1]);
    if (state !== "found" || this.files.includes(source) || this.files.length > DEEPEST_INCLUDE)
      return this.leave(block, " The file is missing, or includes itself.");
    this.files.push(source);
    const text = await this.render(readMarkup(await this.around.site.text(source)).nodes);
    this.files.pop();
    return text;
  }

  bundle(name: string, at: Placed): string {
    const files = HAS_SCHEME.test(name) ? [name] : this.around.bundles.filesOf(name).map((file) => file && `/${file}`);
    const tags = files.map((file) => {
      if (file === undefined)
        return this.hole(
          [this.todo(at.line, `The site lacks a file of ${excerptOf(name)}. NuGet may restore it.`)],
          at,
        );
      const url = escapeXmlAttribute(file);
      return /\.css$/i.test(file) ? `<link rel="stylesheet" href="${url}">` : `<script src="${url}"></script>`;
    });
    return tags.join("");
  }

  /** Gives the props that hand on the page's title and query to a master page or a user control. */
  use(other: Template): string[] {
    this.used.add(other);
    const title = this.code.state.get("page.title");
    if (other.reads.has("query")) this.reads.add("query");
    return [
      ...(other.reads.has("title") ? [jsxProp("title", isScalar(title) ? this.read(title) : '""')] : []),
      ...(other.reads.has("query") ? ["query={query}"] : []),
    ];
  }

  /** What it writes straight to the response. A lone `asp:Xml` counts, in a page that says it is no HTML. */
  get response(): { readonly written?: Value; readonly hasEnded: boolean; readonly type?: string } {
    const field = (name: string): Value | undefined => this.code.library.field(RESPONSE, name);
    const declared = textIn(field("contenttype")) ?? this.page.settings.get("contenttype");
    const type = /html/i.test(declared ?? "html") ? undefined : declared;
    const [only, ...others] = this.page.nodes.filter((node) =>
      node.is === "literal"
        ? !/^\s*(?:<\?xml[^>]*>\s*)?$/.test(node.text)
        : !(node.is === "tag" && node.name === "script"),
    );
    const isLone = type !== undefined && only?.is === "tag" && only.name === "asp:xml" && others.length === 0;
    const written = field("written") ?? (isLone ? new ServerControls(this).transformOf(only) : undefined);
    return { written, hasEnded: field("ended") !== undefined, type };
  }
}

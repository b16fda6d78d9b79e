// Converts one page, master page or user control: its server tags and code blocks become HTML or holes, and that JSX.
import { escapeXmlAttribute } from "../../../output/escape.js";
import { VOID_ELEMENTS } from "../../../react/result-nodes.js";
import { RESPONSE } from "../code/library.js";
import type { PageCode } from "../code/page-code.js";
import type { Todo } from "../code/source.js";
import {
  asText,
  codeOf,
  constant,
  isScalar,
  operandOf,
  type Scalar,
  type Transform,
  textIn,
  UNKNOWN,
  type Value,
} from "../code/values.js";
import { excerptOf, jsxAttribute, jsxProp } from "../generated-code.js";
import { HtmlConverter } from "../jsx/from-html.js";
import { Holes } from "../jsx/holes.js";
import { element, type JsxNode } from "../jsx/nodes.js";
import type { Bundles } from "../site/bundles.js";
import { type CodeBlock, isBlank, type MarkupNode, readMarkup, type ServerTag, serverTagsIn } from "../site/markup.js";
import type { PageFile } from "../site/page-file.js";
import { HAS_SCHEME, type Site } from "../site/site.js";
import type { WebConfig } from "../site/web-config.js";
import type { TransformOptions, Transforms } from "./transforms.js";
import type { Urls } from "./urls.js";
import { type Properties, SERVER_ATTRIBUTES, startTag, WEB_CONTROLS } from "./web-controls.js";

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
/** They serve postbacks, which are gone. */
const FRAMEWORK_SCRIPT = /^(?:msajaxbundle|webformsbundle|microsoftajax.*)$|\/scripts\/webforms\//i;
const ADVICE: Readonly<Record<string, string>> = {
  "asp:xmldatasource": " Read its document with parseXml and select, or show it with a stylesheet.",
  "umbraco:macro": " Give its stylesheet to XmlTransform, with the page's node as the parameter currentPage.",
};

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
    private readonly around: Surroundings,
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
      } else text += node.is === "code" ? await this.block(node) : await this.control(node);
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
    return codeOf(value);
  }

  /** The options as code, and comments on what is wrong. */
  async options(
    wanted: Transform,
    line: number,
    source: string,
  ): Promise<Omit<TransformOptions, "problems"> & { comments: JsxNode[] }> {
    const { problems, options, ...rest } = await this.around.transforms.convert(wanted, this.page.source);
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
      // A browser took the page's title, which came first.
      ...(writesTitle && this.hasOwnTitle ? ["components={{ title: () => null }}"] : []),
      ...(mayFail ? ["fallback={null}"] : []),
    ];
    return this.hole([...comments, element("XmlTransform", props)], at);
  }

  private get hasOwnTitle(): boolean {
    const { settings, nodes, source } = this.page;
    return (
      !/\.aspx$/i.test(source) ||
      settings.has("title") ||
      settings.has("masterpagefile") ||
      serverTagsIn(nodes).length > 1
    );
  }

  private hole(nodes: readonly JsxNode[], at: Placed, value?: Scalar): string {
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

  private leave(at: Placed, reason: string = ""): string {
    return this.hole([this.todo(at.line, `${excerptOf(at.source)} is not converted.${reason}`)], at);
  }

  /** What a visitor may have chosen is always text, even where the old page wrote it as markup. */
  private show(value: Value, at: Placed, isEncoded: boolean): string {
    if (!isScalar(value)) return this.leave(at);
    if (value.is === "computed") return this.hole([{ is: "expression", code: this.read(value) }], at, value);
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

  private bundle(name: string, at: Placed): string {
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

  /** As the code has set it, or else as the markup does. */
  private valueOf(tag: ServerTag, name: string): Value | undefined {
    const [set, written] = [this.code.propertyOf(tag, name), tag.attributes.get(name)];
    if (set !== undefined && (set !== UNKNOWN || written === undefined || name === "visible")) return set;
    if (written === undefined || !written.includes("<%")) return written === undefined ? undefined : constant(written);
    const [only, ...others] = readMarkup(written.trim()).nodes;
    return only?.is === "code" && others.length === 0 && only.kind !== "setting"
      ? this.code.evaluate(only).value
      : UNKNOWN;
  }

  private propertiesOf(tag: ServerTag): Properties {
    const write = (name: string, isInTag: boolean, isEncoded: boolean, isUrl: boolean = false): string | undefined => {
      const value = this.valueOf(tag, name);
      const [at, text] = [{ ...tag, source: `${name}="${tag.attributes.get(name)}"`, isInTag }, textIn(value)];
      // Code that could not be followed is reported where it stands.
      if (value === undefined || (!isScalar(value) && !tag.attributes.get(name)?.includes("<%"))) return undefined;
      return this.show(
        isUrl && text !== undefined ? constant(this.around.urls.rewrite(text, this.page.source, true)) : value,
        at,
        isEncoded,
      );
    };
    return {
      names: [...tag.attributes.keys()],
      attribute: (name) => write(name, true, true),
      url: (name) => write(name, true, true, true),
      text: (name, isEncoded = false) => write(name, tag.isInTag, isEncoded),
    };
  }

  private async control(tag: ServerTag): Promise<string> {
    const visible = this.valueOf(tag, "visible") ?? constant(true);
    if (visible.is === "computed") {
      this.read(visible);
      const children = this.html.fragment(await this.shownControl(tag));
      return this.hole([{ is: "operand", code: `${operandOf(visible)} &&`, children }], tag);
    }
    if (visible.is === "constant" && String(visible.value).toLowerCase() !== "false") return this.shownControl(tag);
    return this.leaveWhole(
      tag,
      visible.is === "constant" ? " It is not visible." : " Code decides whether it is visible.",
    );
  }

  /** The transforms and macros inside it are named too, since those are what someone will look for. */
  private leaveWhole(tag: ServerTag, reason: string): string {
    const inside = serverTagsIn(tag.children).filter(({ name }) => name === "asp:xml" || Object.hasOwn(ADVICE, name));
    const content = isBlank(tag.children) ? "" : " Nor is its content.";
    return (
      this.leave(tag, content + reason) +
      inside.map((each) => this.leave(each, " It is inside a control that is not.")).join("")
    );
  }

  private async shownControl(tag: ServerTag): Promise<string> {
    const { name, attributes, children } = tag;
    const set = ["text", "innerhtml"]
      .map((key) => this.code.propertyOf(tag, key))
      .find((value) => value?.is === "transform");
    const content = async (): Promise<string> =>
      set?.is === "transform" ? this.transform(set, tag) : this.render(children);
    const write = WEB_CONTROLS.get(name);
    if (write !== undefined) {
      const resource = attributes.has("meta:resourcekey")
        ? this.hole([this.todo(tag.line, "The texts of its resource file are not carried over.")], tag)
        : "";
      const properties = this.propertiesOf(tag);
      const names = properties.names.filter((key) => key !== "meta:resourcekey");
      return (
        resource +
        write(
          { ...properties, names, text: (key, isEncoded) => (set ? undefined : properties.text(key, isEncoded)) },
          await content(),
        )
      );
    }
    if (name === "script" || name === "triggers") return "";
    if (name === "asp:xml") return this.xmlControl(tag);
    if (name === "asp:contentplaceholder") return this.placeholder(tag);
    if (/:(?:toolkit)?scriptmanager(?:proxy)?$/.test(name))
      return serverTagsIn(children)
        .map((each) => this.scriptReference(each))
        .join("");
    if (name.endsWith(":bundlereference")) return this.bundle(attributes.get("path") ?? "", tag);
    return name.includes(":") ? this.userControl(tag) : this.htmlControl(tag, content);
  }

  private async htmlControl(tag: ServerTag, content: () => Promise<string>): Promise<string> {
    const properties = this.propertiesOf(tag);
    let { name } = tag;
    let names = properties.names.filter((key) => !SERVER_ATTRIBUTES.has(key) || key === "onload");
    // The form served only postbacks, and no result could have a form of its own inside it.
    if (name === "form") [name, names] = ["div", names.filter((key) => /^(?:id|class|style)$/.test(key))];
    if (tag.name === "form" && names.length === 0) return content();
    const handlers = names
      .filter((key) => key.startsWith("onserver"))
      .map(() => this.hole([this.todo(tag.line, `The postback of ${excerptOf(tag.source)} is not converted.`)], tag));
    const attributes = names
      .filter((key) => !key.startsWith("onserver"))
      .map((key): [string, string | undefined] => [
        key,
        /^(?:href|src)$/.test(key) ? properties.url(key) : properties.attribute(key),
      ]);
    const start = handlers.join("") + startTag(name, attributes);
    if (VOID_ELEMENTS.has(name)) return start;
    if (name === "head" || name === "body")
      [this.isInHead, this.hasServerHead] = [name === "head", this.hasServerHead || name === "head"];
    const inner = properties.text("innerhtml") ?? properties.text("innertext", true) ?? (await content());
    if (name === "head") this.isInHead = false;
    return `${start}${inner}</${name}>`;
  }

  private async xmlControl(tag: ServerTag): Promise<string> {
    const { library } = this.code;
    const [document, transform, list] = [["document", "xpathnavigator"], ["transform"], ["transformargumentlist"]].map(
      (keys) => keys.map((key) => this.code.propertyOf(tag, key)).find(Boolean),
    );
    const given = (name: string): Value | undefined => {
      const value = this.valueOf(tag, name);
      return textIn(value) === "" ? undefined : value;
    };
    const stylesheet = transform ?? given("transformsource");
    const wanted = library.transformOf(document ?? given("documentsource"), stylesheet, list);
    if (stylesheet !== undefined && wanted.transformSource === undefined)
      return this.leave(tag, " Its stylesheet comes from code that is not.");
    const inline = given("documentcontent") ?? (tag.text.trim() === "" ? undefined : constant(tag.text));
    const hasOther = document !== undefined || wanted.documentSource !== undefined;
    return this.transform(isScalar(inline) && !hasOther ? { ...wanted, documentContent: inline } : wanted, tag);
  }

  private async placeholder(tag: ServerTag): Promise<string> {
    const written = tag.attributes.get("id") ?? "";
    const id = written.toLowerCase();
    this.slots.set(id, written);
    if (this.isInHead) this.headSlots.add(id);
    return this.hole([{ is: "slot", id, children: this.html.fragment(await this.render(tag.children)) }], tag);
  }

  private scriptReference(tag: ServerTag): string {
    const name = tag.attributes.get("path") ?? tag.attributes.get("name") ?? "";
    if (tag.name !== "asp:scriptreference") return this.leave(tag);
    if (FRAMEWORK_SCRIPT.test(name) || /^system\.web/i.test(tag.attributes.get("assembly") ?? "")) return "";
    return this.bundle(tag.attributes.has("path") ? this.around.urls.rewrite(name, this.page.source, true) : name, tag);
  }

  private async userControl(tag: ServerTag): Promise<string> {
    const registered = this.page.directives.find(
      ({ attributes }) => `${attributes.get("tagprefix")}:${attributes.get("tagname")}`.toLowerCase() === tag.name,
    );
    const written = registered?.attributes.get("src");
    const source =
      written === undefined
        ? this.around.config.controls.get(tag.name)
        : this.around.site.resolve(written, this.page.source).source;
    if (source === undefined) return this.leaveWhole(tag, Object.hasOwn(ADVICE, tag.name) ? ADVICE[tag.name] : "");
    const control = await this.around.userControl(source);
    if (control === undefined) return this.leave(tag, ` ${source} is missing, or contains itself.`);
    const [props, comments]: [string[], JsxNode[]] = [this.use(control), []];
    for (const key of tag.attributes.keys()) {
      if (key === "id" || SERVER_ATTRIBUTES.has(key)) continue;
      const [prop, value] = [control.code.props.get(key), this.valueOf(tag, key)];
      if (prop === undefined || !isScalar(value))
        comments.push(this.todo(tag.line, `The property ${key} of ${source} is not converted.`));
      else if (control.reads.has(prop)) props.push(jsxProp(prop, this.read(asText(value))));
    }
    if (!isBlank(tag.children))
      comments.push(this.todo(tag.line, `The content of ${excerptOf(tag.source)} is not converted.`));
    return this.hole([...comments, element(control.name, props)], tag);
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

  /** What its code writes straight to the response. */
  get response(): { readonly written?: Value; readonly hasEnded: boolean; readonly type?: string } {
    const field = (name: string): Value | undefined => this.code.library.field(RESPONSE, name);
    return { written: field("written"), hasEnded: field("ended") !== undefined, type: textIn(field("contenttype")) };
  }
}

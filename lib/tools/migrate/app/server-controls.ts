import { VOID_ELEMENTS } from "../../../react/result-nodes.js";
import { asText, constant, isScalar, operandOf, type Transform, textIn, UNKNOWN, type Value } from "../code/values.js";
import { excerptOf, jsxProp } from "../generated-code.js";
import { element, type JsxNode } from "../jsx/nodes.js";
import { isBlank, readMarkup, type ServerTag, serverTagsIn } from "../site/markup.js";
import type { Template } from "./template.js";
import { type Properties, SERVER_ATTRIBUTES, startTag, WEB_CONTROLS } from "./web-controls.js";

/** They serve postbacks, which are gone. */
const FRAMEWORK_SCRIPT = /^(?:msajaxbundle|webformsbundle|microsoftajax.*)$|\/scripts\/webforms\//i;
const ADVICE: Readonly<Record<string, string>> = {
  "asp:xmldatasource": " Read its document with parseXml and select, or show it with a stylesheet.",
  "umbraco:macro": " Give its stylesheet to XmlTransform, with the page's node as the parameter currentPage.",
};

/** Gives the HTML for the server tags of one template, with a hole for each that is more than HTML. */
export class ServerControls {
  constructor(private readonly template: Template) {}

  /** As the code has set it, or else as the markup does. */
  private valueOf(tag: ServerTag, name: string): Value | undefined {
    const [set, written] = [this.template.code.propertyOf(tag, name), tag.attributes.get(name)];
    if (set !== undefined && (set !== UNKNOWN || written === undefined || name === "visible")) return set;
    if (written === undefined || !written.includes("<%")) return written === undefined ? undefined : constant(written);
    const [only, ...others] = readMarkup(written.trim()).nodes;
    return only?.is === "code" && others.length === 0 && only.kind !== "setting"
      ? this.template.code.evaluate(only).value
      : UNKNOWN;
  }

  private propertiesOf(tag: ServerTag): Properties {
    const write = (name: string, isInTag: boolean, isEncoded: boolean, isUrl: boolean = false): string | undefined => {
      const value = this.valueOf(tag, name);
      const [at, text] = [{ ...tag, source: `${name}="${tag.attributes.get(name)}"`, isInTag }, textIn(value)];
      // Code that could not be followed is reported where it stands.
      if (value === undefined || (!isScalar(value) && !tag.attributes.get(name)?.includes("<%"))) return undefined;
      return this.template.show(
        isUrl && text !== undefined
          ? constant(this.template.around.urls.rewrite(text, this.template.page.source, true))
          : value,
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

  async render(tag: ServerTag): Promise<string> {
    const visible = this.valueOf(tag, "visible") ?? constant(true);
    if (visible.is === "computed") {
      this.template.read(visible);
      const children = this.template.html.fragment(await this.shownControl(tag));
      return this.template.hole([{ is: "operand", code: `${operandOf(visible)} &&`, children }], tag);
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
      this.template.leave(tag, content + reason) +
      inside.map((each) => this.template.leave(each, " It is inside a control that is not.")).join("")
    );
  }

  private async shownControl(tag: ServerTag): Promise<string> {
    const { name, attributes, children } = tag;
    const set = ["text", "innerhtml"]
      .map((key) => this.template.code.propertyOf(tag, key))
      .find((value) => value?.is === "transform");
    const content = async (): Promise<string> =>
      set?.is === "transform" ? this.template.transform(set, tag) : this.template.render(children);
    const write = WEB_CONTROLS.get(name);
    if (write !== undefined) {
      const resource = attributes.has("meta:resourcekey")
        ? this.template.hole(
            [this.template.todo(tag.line, "The texts of its resource file are not carried over.")],
            tag,
          )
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
    if (name.endsWith(":bundlereference")) return this.template.bundle(attributes.get("path") ?? "", tag);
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
      .map(() =>
        this.template.hole(
          [this.template.todo(tag.line, `The postback of ${excerptOf(tag.source)} is not converted.`)],
          tag,
        ),
      );
    const attributes = names
      .filter((key) => !key.startsWith("onserver"))
      .map((key): [string, string | undefined] => [
        key,
        /^(?:href|src)$/.test(key) ? properties.url(key) : properties.attribute(key),
      ]);
    const start = handlers.join("") + startTag(name, attributes);
    if (VOID_ELEMENTS.has(name)) return start;
    if (name === "head" || name === "body")
      [this.template.isInHead, this.template.hasServerHead] = [
        name === "head",
        this.template.hasServerHead || name === "head",
      ];
    const inner = properties.text("innerhtml") ?? properties.text("innertext", true) ?? (await content());
    if (name === "head") this.template.isInHead = false;
    return `${start}${inner}</${name}>`;
  }

  private async xmlControl(tag: ServerTag): Promise<string> {
    const wanted = this.transformOf(tag);
    return wanted
      ? this.template.transform(wanted, tag)
      : this.template.leave(tag, " Its stylesheet comes from code that is not.");
  }

  /** Of an `asp:Xml`. Undefined if it has a stylesheet that is not known. */
  transformOf(tag: ServerTag): Transform | undefined {
    const { library } = this.template.code;
    const [document, transform, list] = [["document", "xpathnavigator"], ["transform"], ["transformargumentlist"]].map(
      (keys) => keys.map((key) => this.template.code.propertyOf(tag, key)).find(Boolean),
    );
    const given = (name: string): Value | undefined => {
      const value = this.valueOf(tag, name);
      return textIn(value) === "" ? undefined : value;
    };
    const stylesheet = transform ?? given("transformsource");
    const wanted = library.transformOf(document ?? given("documentsource"), stylesheet, list);
    if (stylesheet !== undefined && wanted.transformSource === undefined) return undefined;
    const inline = given("documentcontent") ?? (tag.text.trim() === "" ? undefined : constant(tag.text));
    const hasOther = document !== undefined || wanted.documentSource !== undefined;
    return isScalar(inline) && !hasOther ? { ...wanted, documentContent: inline } : wanted;
  }

  private async placeholder(tag: ServerTag): Promise<string> {
    const written = tag.attributes.get("id") ?? "";
    const id = written.toLowerCase();
    this.template.slots.set(id, written);
    if (this.template.isInHead) this.template.headSlots.add(id);
    return this.template.hole(
      [{ is: "slot", id, children: this.template.html.fragment(await this.template.render(tag.children)) }],
      tag,
    );
  }

  private scriptReference(tag: ServerTag): string {
    const name = tag.attributes.get("path") ?? tag.attributes.get("name") ?? "";
    if (tag.name !== "asp:scriptreference") return this.template.leave(tag);
    if (FRAMEWORK_SCRIPT.test(name) || /^system\.web/i.test(tag.attributes.get("assembly") ?? "")) return "";
    return this.template.bundle(
      tag.attributes.has("path") ? this.template.around.urls.rewrite(name, this.template.page.source, true) : name,
      tag,
    );
  }

  private async userControl(tag: ServerTag): Promise<string> {
    const registered = this.template.page.directives.find(
      ({ attributes }) => `${attributes.get("tagprefix")}:${attributes.get("tagname")}`.toLowerCase() === tag.name,
    );
    const written = registered?.attributes.get("src");
    const source =
      written === undefined
        ? this.template.around.config.controls.get(tag.name)
        : this.template.around.site.resolve(written, this.template.page.source).source;
    if (source === undefined) return this.leaveWhole(tag, Object.hasOwn(ADVICE, tag.name) ? ADVICE[tag.name] : "");
    const control = await this.template.around.userControl(source);
    if (control === undefined) return this.template.leave(tag, ` ${source} is missing, or contains itself.`);
    const [props, comments]: [string[], JsxNode[]] = [this.template.use(control), []];
    for (const key of tag.attributes.keys()) {
      if (key === "id" || SERVER_ATTRIBUTES.has(key)) continue;
      const [prop, value] = [control.code.props.get(key), this.valueOf(tag, key)];
      if (prop === undefined || !isScalar(value))
        comments.push(this.template.todo(tag.line, `The property ${key} of ${source} is not converted.`));
      else if (control.reads.has(prop)) props.push(jsxProp(prop, this.template.read(asText(value))));
    }
    if (!isBlank(tag.children))
      comments.push(this.template.todo(tag.line, `The content of ${excerptOf(tag.source)} is not converted.`));
    return this.template.hole([...comments, element(control.name, props)], tag);
  }
}

// The HTML that ASP.NET writes for its simple controls.
import { names } from "../../../react/result-nodes.js";

/** A control's properties as HTML: `attribute` can stand between double quotes, and `text` among elements. */
export interface Properties {
  readonly names: readonly string[];
  attribute(name: string): string | undefined;
  /** With `~/` and the file's own folder resolved. */
  url(name: string): string | undefined;
  text(name: string, isEncoded?: boolean): string | undefined;
}

type Writer = (properties: Properties, content: string) => string;

/** They speak only to the server. */
export const SERVER_ATTRIBUTES: ReadonlySet<string> = names(
  "runat visible enableviewstate viewstatemode clientidmode enabletheming skinid enabled onload oninit onprerender ondatabinding onunload",
);

const STYLES: Readonly<Record<string, string>> = {
  width: "width",
  height: "height",
  forecolor: "color",
  backcolor: "background-color",
  bordercolor: "border-color",
  borderwidth: "border-width",
  borderstyle: "border-style",
  "font-size": "font-size",
  "font-names": "font-family",
  "font-name": "font-family",
  horizontalalign: "text-align",
};
const SWITCHES: Readonly<Record<string, string>> = {
  "font-bold": "font-weight:bold",
  "font-italic": "font-style:italic",
  "font-underline": "text-decoration:underline",
  "font-strikeout": "text-decoration:line-through",
};
const READ_HERE = names(
  "cssclass class tooltip style text navigateurl imageurl alternatetext imagealign generateemptyalternatetext associatedcontrolid " +
    "groupingtext backimageurl defaultbutton scrollbars updatemode childrenastriggers rendermode",
);

function styleOf(properties: Properties, isInline: boolean): string {
  const sizes = Object.entries(STYLES).flatMap(([name, css]) => {
    const value = properties.attribute(name);
    if (value === undefined || /^(?:|notset)$/i.test(value)) return [];
    return `${css}:${/^[\d.]+$/.test(value) ? value + (name === "font-size" ? "pt" : "px") : css === "font-family" ? value : value.toLowerCase()}`;
  });
  const switches = Object.keys(SWITCHES).filter((name) => properties.attribute(name)?.toLowerCase() === "true");
  const isSized = isInline && sizes.some((each) => /^(?:width|height):/.test(each));
  const picture = properties.url("backimageurl");
  return [
    isSized && "display:inline-block",
    ...sizes,
    ...switches.map((name) => SWITCHES[name]),
    picture && `background-image:url(${picture})`,
    /^(?!none)./i.test(properties.attribute("scrollbars") ?? "") && "overflow:auto",
    properties.attribute("style"),
  ]
    .filter(Boolean)
    .join(";");
}

export function startTag(name: string, attributes: Iterable<readonly [string, string | undefined]>): string {
  return `<${name}${Array.from(attributes, ([key, value]) => (value === undefined ? "" : ` ${key}="${value}"`)).join("")}>`;
}

/** ASP.NET hands on the attributes that are no property of the control. */
function start(name: string, properties: Properties, own: Readonly<Record<string, string | undefined>> = {}): string {
  const others = properties.names.filter(
    (key) => ![READ_HERE, SERVER_ATTRIBUTES].some((set) => set.has(key)) && !(key in STYLES || key in SWITCHES),
  );
  return startTag(name, [
    ...others.map((key): [string, string | undefined] => [key, properties.attribute(key)]),
    ["class", properties.attribute("cssclass") ?? properties.attribute("class")],
    ["title", properties.attribute("tooltip")],
    ...Object.entries(own),
    ["style", styleOf(properties, name === "span" || name === "a") || undefined],
  ]);
}

const literal: Writer = (properties, content) =>
  properties.text("text", properties.attribute("mode")?.toLowerCase() === "encode") ?? content;

export const WEB_CONTROLS: ReadonlyMap<string, Writer> = new Map(
  Object.entries<Writer>({
    "asp:hyperlink": (properties, content) => {
      const src = properties.url("imageurl");
      const inner = src
        ? startTag("img", Object.entries({ src, alt: properties.attribute("text") ?? "" }))
        : (properties.text("text") ?? content);
      return `${start("a", properties, { href: properties.url("navigateurl") })}${inner}</a>`;
    },
    "asp:image": (properties) =>
      start("img", properties, {
        src: properties.url("imageurl"),
        alt: properties.attribute("alternatetext") ?? "",
        align: properties.attribute("imagealign")?.toLowerCase(),
      }),
    "asp:label": (properties, content) => {
      const field = properties.attribute("associatedcontrolid");
      const name = field === undefined ? "span" : "label";
      return `${start(name, properties, { for: field })}${properties.text("text") ?? content}</${name}>`;
    },
    "asp:literal": literal,
    "asp:localize": literal,
    "asp:panel": (properties, content) => {
      const legend = properties.text("groupingtext");
      return `${start("div", properties)}${legend ? `<fieldset><legend>${legend}</legend>${content}</fieldset>` : content}</div>`;
    },
    "asp:placeholder": (_, content) => content,
    // Without postbacks, an UpdatePanel is its content.
    "asp:updatepanel": (properties, content) => `${start("div", properties)}${content}</div>`,
    contenttemplate: (_, content) => content,
  }),
);

// What React's types accept. The new app must build, so an element with anything else is written as a `LegacyTag`.
import { names } from "../../../react/result-nodes.js";

const CELL = "abbr headers scope";
const MEDIA = "src preload autoPlay controls loop muted playsInline";
const FIELD = "name form disabled required autoComplete autoFocus";

/** The props of each element, besides those of all. */
const PROPS: Readonly<Record<string, string>> = {
  a: "href target rel type download hrefLang",
  area: "href target rel alt coords shape",
  audio: MEDIA,
  blockquote: "cite",
  button: "name form disabled value type",
  col: "span width",
  colgroup: "span",
  details: "open",
  embed: "src type width height",
  form: "action method name target encType acceptCharset autoComplete noValidate",
  iframe: "src name width height allow allowFullScreen frameBorder scrolling sandbox",
  img: "src srcSet sizes alt width height useMap",
  input: `${FIELD} type defaultValue defaultChecked placeholder size maxLength min max step pattern readOnly multiple accept src alt`,
  label: "htmlFor form",
  link: "href rel type media sizes hrefLang integrity",
  map: "name",
  meta: "name content charSet httpEquiv property",
  object: "data type name width height",
  ol: "start reversed",
  optgroup: "label disabled",
  option: "value label disabled",
  param: "name value",
  select: `${FIELD} defaultValue size multiple`,
  source: "src srcSet sizes type media",
  style: "type media",
  table: "width cellPadding cellSpacing summary",
  td: `${CELL} colSpan rowSpan width height`,
  textarea: `${FIELD} defaultValue placeholder rows cols maxLength readOnly wrap`,
  th: `${CELL} colSpan rowSpan`,
  time: "dateTime",
  video: `${MEDIA} poster width height`,
  svg: "xmlns viewBox width height fill stroke",
  path: "d fill stroke",
};
const PLAIN_ELEMENTS = names(
  "abbr address article aside b bdi bdo big body br caption center cite code dd del dfn div dl dt em fieldset figcaption " +
    "figure footer h1 h2 h3 h4 h5 h6 head header hgroup hr html i ins kbd legend li main mark nav noscript p picture pre q " +
    "s samp section small span strong sub summary sup tbody tfoot thead tr u ul var wbr",
);
const OF_ALL = names(
  "className id title lang dir role accessKey hidden tabIndex style itemProp itemScope itemType aria-label aria-labelledby aria-describedby aria-controls",
);
const STATES = /^aria-(?:hidden|expanded|haspopup|pressed|selected|disabled|required|current)$/;

export const NUMBER_PROPS: ReadonlySet<string> = names("tabIndex span size maxLength start colSpan rowSpan rows cols");

const FREE_STYLES =
  /^(?:color|background(?:Color|Image|Position|Repeat|Size)?|(?:margin|padding)(?:Top|Right|Bottom|Left)?|border(?:Top|Right|Bottom|Left)?(?:Width|Color)?|border(?:Style|Radius|Spacing)|font(?:Family|Size|Weight|Style)?|(?:min|max)(?:Width|Height)|width|height|top|right|bottom|left|display|overflow|opacity|zIndex|cursor|gap|lineHeight|letterSpacing|textDecoration|textIndent|verticalAlign|listStyle(?:Type)?|boxShadow)$/;
const STYLE_KEYWORDS: Readonly<Record<string, string>> = {
  textAlign: "left right center justify",
  float: "left right none",
  clear: "left right both none",
  position: "static relative absolute fixed",
  visibility: "visible hidden",
  borderCollapse: "collapse separate",
};

const listIn = (table: Readonly<Record<string, string>>, key: string): string[] =>
  Object.hasOwn(table, key) ? table[key].split(" ") : [];

export function isTypedElement(name: string): boolean {
  return PLAIN_ELEMENTS.has(name) || Object.hasOwn(PROPS, name);
}

export function isTypedProp(elementName: string, prop: string, value: unknown): boolean {
  if (prop === "style")
    return Object.entries(value as object).every(
      ([name, text]) => FREE_STYLES.test(name) || listIn(STYLE_KEYWORDS, name).includes(text),
    );
  if (STATES.test(prop)) return value === "true" || value === "false";
  if (elementName === "button" && prop === "type") return /^(?:button|submit|reset)$/.test(String(value));
  if (NUMBER_PROPS.has(prop) && !/^-?\d{1,9}$/.test(String(value))) return false;
  const isGeneral = /^(?:svg|path)$/.test(elementName) ? prop === "className" || prop === "id" : OF_ALL.has(prop);
  return isGeneral || prop.startsWith("data-") || listIn(PROPS, elementName).includes(prop);
}

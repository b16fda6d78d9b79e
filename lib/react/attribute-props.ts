import { find, hastToReact, html, svg } from "property-information";
import { isScriptUrl } from "./rebase-url.js";
import { type Attribute, isCustomName, names, type ResultElement } from "./result-nodes.js";
import { styleObject } from "./style-object.js";

export interface AttributeProps {
  props: Record<string, unknown>;
  /** What React would drop or change. */
  late: Attribute[];
}

/** Props that mean something to React itself. An attribute, which may come from a document, never becomes one. */
const RESERVED: ReadonlySet<string> = names(
  "key ref children dangerouslysetinnerhtml innerhtml defaultvalue defaultchecked classname htmlfor " +
    "suppresshydrationwarning suppresscontenteditablewarning __proto__",
);

const BOOLEAN_PROPS: ReadonlySet<string> = names(
  "allowFullScreen async autoFocus autoPlay checked controls credentialless default defer disabled " +
    "disablePictureInPicture disableRemotePlayback formNoValidate hidden inert itemScope loop multiple muted " +
    "noModule noValidate open playsInline readOnly required reversed scoped seamless selected",
);

/** React has no camel-case name for these, and warns of one. */
const SPELLED_AS_IN_HTML: ReadonlySet<string> = names(
  "alink allowpaymentrequest allowtransparency allowusermedia bgcolor bordercolor bottommargin charoff closedby " +
    "codebase codetype colorspace commandfor dirname exportparts hspace ismap leftmargin longdesc lowsrc mask-type " +
    "nohref noresize noshade nowrap rightmargin shadowrootclonable shadowrootcustomelementregistry " +
    "shadowrootdelegatesfocus shadowrootmode shadowrootserializable topmargin typemustmatch valign valuetype vlink " +
    "vspace writingsuggestions",
);

const COUNT_PROPS: ReadonlySet<string> = names("cols rows size span");
const URL_PROPS: ReadonlySet<string> = names("action data formAction href src xlinkHref");

export function attributeProps(element: ResultElement): AttributeProps {
  const result: AttributeProps = { props: {}, late: [] };
  const isCustomComponent = element.component !== undefined && isCustomName(element.component);
  for (const attribute of element.attributes) {
    if (element.component !== undefined && /^xmlns(:|$)/.test(attribute[0])) continue;
    if (isCustomComponent) addComponentProp(result.props, attribute);
    else if (!addElementProp(result.props, attribute, element)) result.late.push(attribute);
  }
  return result;
}

function addComponentProp(props: Record<string, unknown>, [name, value]: Attribute): void {
  if (name === "class" || name === "className") props.className = value;
  else if (name === "style") props.style = styleObject(value).style;
  else if (name === "defaultValue" || name === "htmlFor" || !RESERVED.has(name.toLowerCase())) props[name] = value;
}

/** Answers whether the prop says all that the attribute does. */
function addElementProp(props: Record<string, unknown>, [name, value]: Attribute, element: ResultElement): boolean {
  const lowerCase = name.toLowerCase();
  if (RESERVED.has(lowerCase) || /^on.|^[^a-z_:]|[^\w:.-]/.test(lowerCase)) return false;
  if (lowerCase === "style") {
    const { style, isExact } = styleObject(value);
    props.style = style;
    return isExact;
  }
  if (element.name.includes("-")) {
    props[lowerCase === "class" ? "className" : name] = value;
    return true;
  }
  const prop = propName(name, element.isSvg);
  if (isRefused(prop, value, element.name)) return false;
  if (element.name === "input" && prop === "value") props.defaultValue = value;
  else if (element.name === "input" && prop === "checked") props.defaultChecked = true;
  else props[prop] = BOOLEAN_PROPS.has(prop) || value;
  if (prop === "contentEditable") props.suppressContentEditableWarning = true;
  return !(prop === "hidden" && value === "until-found");
}

function propName(name: string, isSvg: boolean): string {
  const { attribute, property, defined } = find(isSvg ? svg : html, name);
  const isKnown = defined && attribute.toLowerCase() === name.toLowerCase();
  if (!isKnown || /^(aria|data)-/i.test(name)) return name;
  return SPELLED_AS_IN_HTML.has(attribute) ? attribute : (hastToReact[property] ?? property);
}

function isRefused(prop: string, value: string, elementName: string): boolean {
  if (URL_PROPS.has(prop)) {
    if (value === "") return prop === "src" || prop === "data" || (prop === "href" && elementName !== "a");
    return isScriptUrl(value);
  }
  if (COUNT_PROPS.has(prop)) return !(Number(value) >= 1);
  if (prop === "rowSpan" || prop === "start") return Number.isNaN(Number(value));
  if (prop === "value") return elementName === "select" || elementName === "textarea";
  // React writes `selected` on an option as it should, but in development it also logs an error.
  return prop === "selected" && process.env.NODE_ENV !== "production";
}

import { find, html, type Info, svg } from "property-information";
import type { SanitizeOptions } from "./types.js";

export function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

const TEXT_ELEMENTS = words(`
  a b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img input ins kbd li ol p picture pre q rp rt
  ruby s samp section source span strike strong sub summary sup table tbody td tfoot th thead tr tt ul var`);

const PAGE_ELEMENTS = words(`
  html head body title meta link style abbr acronym address area article aside audio bdi bdo big button caption center
  cite col colgroup data datalist dfn dialog fieldset figcaption figure font footer form header hgroup label legend main
  map mark menu meter nav nobr optgroup option output progress search select small textarea time track u video wbr`);

/** No `foreignObject`, and no animation, which can set a link's target after the check. */
const SVG_ELEMENTS = words(`
  svg g defs desc symbol use switch marker path rect circle ellipse line polyline polygon text tspan textPath image
  clipPath mask pattern linearGradient radialGradient stop filter feBlend feColorMatrix feComponentTransfer feComposite
  feDropShadow feFlood feFuncA feFuncB feFuncG feFuncR feGaussianBlur feMerge feMergeNode feMorphology feOffset`);

const MATH_ELEMENTS = words(`
  math mi mn mo ms mtext mspace mrow mfrac msqrt mroot mstyle mpadded mphantom msub msup msubsup munder mover munderover
  mmultiscripts mprescripts mtable mtr mtd`);

// Attributes go by the property names of the package property-information.
const TEXT_ATTRIBUTES = words(`
  abbr accept acceptCharset accessKey action align alt axis border cellPadding cellSpacing char charOff charSet checked
  clear colSpan color cols compact coords dateTime dir encType frame hSpace headers height hrefLang htmlFor id isMap
  itemProp label lang maxLength media method multiple name noHref noShade noWrap open prompt readOnly rev rowSpan rows
  rules scope selected shape size span start summary tabIndex title useMap vAlign value width`);

const PAGE_ATTRIBUTES = words(`
  className style role hidden translate href src srcSet sizes cite poster target rel download type loading decoding
  controls loop muted preload playsInline kind srcLang default placeholder required disabled min max step pattern list
  minLength autoComplete inputMode wrap reversed low high optimum bgColor background face text link vLink aLink
  xmlns xmlnsXLink xmlLang xmlSpace display mathvariant`);

const SVG_ATTRIBUTES = words(`
  viewBox preserveAspectRatio version x y x1 x2 y1 y2 cx cy r rx ry fx fy dx dy d points pathLength transform rotate fill
  fillOpacity fillRule stroke strokeWidth strokeOpacity strokeLineCap strokeLineJoin strokeMiterLimit strokeDashArray
  strokeDashOffset opacity visibility overflow clipPath clipRule clipPathUnits mask maskUnits filter filterUnits offset
  stopColor stopOpacity gradientUnits gradientTransform spreadMethod patternUnits patternTransform markerStart markerMid
  markerEnd markerWidth markerHeight markerUnits refX refY orient fontFamily fontSize fontStyle fontWeight textAnchor
  dominantBaseline alignmentBaseline letterSpacing textDecoration textLength startOffset vectorEffect shapeRendering
  paintOrder in in2 result mode operator values stdDeviation floodColor floodOpacity xLinkHref xLinkTitle`);

const ARIA_ATTRIBUTES = Object.keys(html.property).filter((property) => property.startsWith("aria"));

/** Elements whose content goes with them, because it is code or was not parsed as markup. */
const STRIPPED: ReadonlySet<string> = new Set(
  words(`
  script iframe frame frameset object embed applet base noscript noembed noframes template xmp plaintext foreignObject
  animate animateMotion animateTransform set handler listener annotation-xml`).map((name) => name.toLowerCase()),
);

const LINK_PROTOCOLS = words("http https mailto tel sms ftp irc ircs xmpp");
const LINK_PROPERTIES: ReadonlySet<string> = new Set(
  words("href xLinkHref cite longDesc action formAction background poster data"),
);

/** Never kept, whatever the options say. The last are the component's own marks, which carry handlers. */
const ACTIVE_ATTRIBUTE = /^(?:on|srcdoc$|http-?equiv$|dangerously|(?:data-)?xml-transform(?:-|$))/i;
const PLAIN_NAME = /^[\p{L}\p{M}\p{N}_:.\u00B7-]+$/u;
/** All before a colon that comes before any `/`, `?` or `#`. A browser skips tabs and the like in it; the lists do not. */
const SCHEME = /^([^:/?#]*):/;

const USUAL_ELEMENTS: ReadonlySet<string> = new Set([
  ...TEXT_ELEMENTS,
  ...PAGE_ELEMENTS,
  ...SVG_ELEMENTS,
  ...MATH_ELEMENTS,
]);
const USUAL_ATTRIBUTES: ReadonlySet<string> = new Set([
  ...TEXT_ATTRIBUTES,
  ...PAGE_ATTRIBUTES,
  ...SVG_ATTRIBUTES,
  ...ARIA_ATTRIBUTES,
]);

/** Undefined for a name that every object has, such as `constructor`. */
export function attributeInfo(name: string, isSvg: boolean = false): Info | undefined {
  return find(isSvg ? svg : html, name);
}

function propertyName(name: string, isSvg: boolean = false): string {
  return attributeInfo(name, isSvg)?.property ?? name;
}

/** Which elements, attributes and URLs a sanitized result may hold. */
export class Policy {
  /** The application's own elements, from their names in lower case to their spelling. */
  readonly ownNames: ReadonlyMap<string, string>;
  private readonly addedElements: ReadonlySet<string>;
  private readonly addedAttributes: ReadonlySet<string>;
  private readonly schemes: ReadonlySet<string>;
  /** Only pictures and media are left with a `src`, and those run no script. A kept frame would. */
  private readonly keepsDataSources: boolean;

  constructor({ elements = [], attributes = [], protocols = [] }: SanitizeOptions) {
    const own = elements.filter((name) => !USUAL_ELEMENTS.has(name) && !USUAL_ELEMENTS.has(name.toLowerCase()));
    const added = elements.map((name) => name.toLowerCase()).filter((name) => name !== "script");
    const schemes = protocols.filter((scheme) => !/script$/i.test(scheme)).map((scheme) => scheme.toLowerCase());
    this.ownNames = new Map(own.map((name) => [name.toLowerCase(), name]));
    this.addedElements = new Set(added);
    this.addedAttributes = new Set(attributes.map((name) => propertyName(name)));
    this.schemes = new Set([...LINK_PROTOCOLS, ...schemes]);
    this.keepsDataSources = !added.some((name) => STRIPPED.has(name));
  }

  keepsElement(name: string): boolean {
    return USUAL_ELEMENTS.has(name) || this.addedElements.has(name);
  }

  /** Whether an element that is not kept takes its content with it. */
  dropsContent(name: string): boolean {
    return STRIPPED.has(name.toLowerCase());
  }

  keepsAttribute(element: string, name: string, value: string, isSvg: boolean): boolean {
    const property = propertyName(name, isSvg);
    if (element === "meta" && property === "httpEquiv") return /^content-type$/i.test(value);
    const isListed =
      USUAL_ATTRIBUTES.has(property) ||
      this.addedAttributes.has(property) ||
      /^data./.test(property) ||
      (element === "meta" && (property === "content" || property === "property"));
    // The application's own elements have attributes that no list could know.
    return (isListed || this.ownNames.has(element)) && PLAIN_NAME.test(name) && this.isInert(name, value);
  }

  /** Whether an attribute is neither a handler nor a URL with a scheme that is not allowed. */
  isInert(name: string, value: string): boolean {
    if (ACTIVE_ATTRIBUTE.test(name)) return false;
    const property = propertyName(name);
    if (property !== "src" && !LINK_PROPERTIES.has(property)) return true;
    const scheme = SCHEME.exec(value)?.[1].toLowerCase();
    if (scheme === undefined || this.schemes.has(scheme)) return true;
    return scheme === "data" && property === "src" && this.keepsDataSources;
  }
}

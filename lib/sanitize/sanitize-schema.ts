import { defaultSchema, type Schema } from "hast-util-sanitize";
import { find, html, svg } from "property-information";
import type { SanitizeOptions } from "./types.js";

function words(list: string): string[] {
  return list.trim().split(/\s+/);
}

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

const PAGE_ATTRIBUTES = words(`
  className style role hidden translate data* href src srcSet sizes cite poster target rel download type loading decoding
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
export const STRIPPED: readonly string[] = words(`
  script iframe frame frameset object embed applet base noscript noembed noframes template xmp plaintext foreignObject
  animate animateMotion animateTransform set handler listener annotation-xml`);

const LINK_PROTOCOLS = words("http https mailto tel sms ftp irc ircs xmpp");
const LINK_PROPERTIES = words("href xLinkHref cite longDesc action formAction background poster");

/** Never kept, whatever the options say. */
export const ACTIVE_ATTRIBUTE: RegExp = /^(?:on|srcdoc$|http-?equiv$|dangerously)/i;

export function propertyName(attribute: string, isSvg: boolean = false): string {
  return find(isSvg ? svg : html, attribute).property;
}

export function createSchema({
  elements = [],
  attributes = [],
  protocols = [],
}: SanitizeOptions): Schema & { tagNames: string[] } {
  const schemes = [...LINK_PROTOCOLS, ...protocols.filter((scheme) => !/script$/i.test(scheme))];
  const linkSchemes = [...schemes, ...schemes.map((scheme) => scheme.toUpperCase())];
  const added = elements.map((name) => name.toLowerCase()).filter((name) => name !== "script");
  return {
    allowComments: false,
    allowDoctypes: true,
    ancestors: {},
    required: {},
    clobber: [],
    strip: [...STRIPPED],
    tagNames: [...(defaultSchema.tagNames ?? []), ...PAGE_ELEMENTS, ...SVG_ELEMENTS, ...MATH_ELEMENTS, ...added],
    attributes: {
      meta: ["charSet", "content", "property", ["httpEquiv", /^content-type$/i]],
      "*": [
        ...(defaultSchema.attributes?.["*"] ?? []),
        ...PAGE_ATTRIBUTES,
        ...SVG_ATTRIBUTES,
        ...ARIA_ATTRIBUTES,
        ...attributes.filter((name) => !ACTIVE_ATTRIBUTE.test(name)).map((name) => propertyName(name)),
      ],
    },
    protocols: {
      ...Object.fromEntries(LINK_PROPERTIES.map((property) => [property, linkSchemes])),
      data: linkSchemes,
      // Only pictures and media are left with a `src`, and those run no script. A kept frame would.
      src: added.some((name) => STRIPPED.includes(name)) ? linkSchemes : [...linkSchemes, "data"],
    },
  };
}

// The elements that stand for `html`, `head` and `body` under isolate="styles". The root is a `div` with the attributes
// of both `html` and `body`. It serves for both unless the CSS can tell them apart. Then the page is split: the root is
// `html` alone, and holds an element for each of the other two.

/** Stands for the id of the scope, so that one cached sheet serves any result. `parseCss` leaves no NUL in a sheet. */
export const SCOPE_ID = "\0";
export const SCOPE_ATTRIBUTE = "data-xml-transform";
export const ROOT: string = `[${SCOPE_ATTRIBUTE}="${SCOPE_ID}"]`;
export const HEAD_ELEMENT = "xml-transform-head";
export const BODY_ELEMENT = "xml-transform-body";
export const BODY: string = `${ROOT}>${BODY_ELEMENT}`;
/** On a root that has no background of its own, and so shows the colour of the body's, as a canvas does. */
export const CANVAS_ATTRIBUTE = "xml-transform-canvas";
/** Holds the root's font size, where `rem` must mean that. */
export const REM_PROPERTY = "--xml-transform-rem";

/** What a selector can ask of `html` or `body`: `.class`, `#id`, and `[name` for each attribute. */
export type Features = readonly string[];

export interface PageShape {
  readonly html: Features;
  readonly body: Features;
  readonly isSplit: boolean;
  /** The result gives `html` a font size. */
  readonly ownsRem: boolean;
}

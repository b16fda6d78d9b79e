import type { ReactNode } from "react";
import type { XmlTransformError } from "../lib/base/errors.js";
import { checkFields, choice, isTable, type Rules, rule } from "../lib/base/option-rules.js";
import type { TransformOptions } from "../lib/core/index.js";
import type { FrameProps } from "../lib/react/page/render-page.js";
import type { Components } from "../lib/react/render-html.js";
import type { SanitizeOptions } from "../lib/sanitize/types.js";

export interface RenderOptions {
  /** Element name to the component that renders it, with the attributes as props. */
  components?: Components;
  /** Removes scripts, handlers and `javascript:` URLs from the result. */
  sanitize?: boolean | SanitizeOptions;
  /** Keeps the result's CSS inside one element, or shows the result as a page of its own in an `iframe`. */
  isolate?: "styles" | "frame";
  /** Props for the `iframe` of `isolate="frame"`, such as `title`, `className` and `sandbox`. */
  frameProps?: FrameProps;
  /** The URL that the result's relative URLs start from. */
  assetBase?: string | URL;
  /** Rendered in production when the transform fails. Without it, the error is thrown. */
  fallback?: ReactNode | ((error: XmlTransformError) => ReactNode);
}

const RULES: Rules = new Map(
  Object.entries({
    isolate: choice("styles", "frame"),
    frameProps: rule(
      "an object of props, whose sandbox is a string",
      (value) => isTable(value) && ["string", "undefined"].includes(typeof (value as FrameProps).sandbox),
    ),
    assetBase: rule("a URL, or a path such as /assets/", (value) => typeof value === "string" || value instanceof URL),
  }),
);

/** Parts what the transform needs from what says how to show its result. */
export function splitOptions(given: TransformOptions & RenderOptions): [TransformOptions, RenderOptions] {
  const { components, sanitize, isolate, frameProps, assetBase, fallback, ...options } = given;
  checkFields({ isolate, frameProps, assetBase }, RULES);
  return [options as TransformOptions, { components, sanitize, isolate, frameProps, assetBase, fallback }];
}

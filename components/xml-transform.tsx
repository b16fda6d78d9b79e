import type { ReactNode } from "react";
import { XmlTransformError } from "../lib/base/errors.js";
import type { TransformOptions } from "../lib/core/index.js";
import type { CommonOptions, DocumentOptions, StylesheetOptions } from "../lib/core/internal.js";
import { mergeOptions, runPipeline } from "../lib/core/internal.js";
import { showsDetails, transformFailure } from "../lib/next/failures.js";
import { inlineXml } from "../lib/react/inline-xml.js";
import { type Components, renderHtml } from "../lib/react/render-html.js";
import type { SanitizeOptions } from "../lib/sanitize/types.js";
import { ErrorPanel } from "./error-panel.js";

interface RenderOptions {
  /** Element name to the component that renders it, with the attributes as props. */
  components?: Components;
  /** Removes scripts, handlers and `javascript:` URLs from the result. */
  sanitize?: boolean | SanitizeOptions;
  /** Rendered in production when the transform fails. Without it, the error is thrown. */
  fallback?: ReactNode | ((error: XmlTransformError) => ReactNode);
}

/** Inline XML, as JSX or as a string, takes the place of the other document options. */
type InlineOrDocument =
  | (DocumentOptions & { children?: undefined })
  | ({ [Option in keyof DocumentOptions]?: undefined } & { children: ReactNode });

export type XmlTransformProps = InlineOrDocument & StylesheetOptions & CommonOptions & RenderOptions;

export type XmlTransformDefaults = TransformOptions & RenderOptions;

/** A server component that renders an XML document through a stylesheet, with no element of its own. */
export function XmlTransform(props: XmlTransformProps): Promise<ReactNode> {
  return render({}, props);
}

/** An `XmlTransform` whose props are laid over an application's `defaults`. */
export function createXmlTransform(defaults: XmlTransformDefaults): (props: XmlTransformProps) => Promise<ReactNode> {
  return function XmlTransformWithDefaults(props: XmlTransformProps): Promise<ReactNode> {
    return render(defaults, props);
  };
}

async function render(defaults: XmlTransformDefaults, { children, ...props }: XmlTransformProps): Promise<ReactNode> {
  try {
    const own = children === undefined ? props : await withInlineXml(props, children);
    const { components = {}, sanitize, fallback: _, ...options } = mergeOptions(defaults, own);
    const { method, text } = await runPipeline(options, {
      embedded: true,
      followInstruction: true,
      sanitize: keepingComponents(sanitize, components),
    });
    return method === "text" ? text : await renderHtml(text, components);
  } catch (thrown) {
    return renderFailure(transformFailure(thrown), props.fallback === undefined ? defaults.fallback : props.fallback);
  }
}

async function withInlineXml(props: XmlTransformDefaults, children: ReactNode): Promise<XmlTransformDefaults> {
  const documentContent = await inlineXml(children);
  if (documentContent === undefined) return props;
  const other = (["documentSource", "documentContent", "document", "data"] as const).find(
    (option) => props[option] !== undefined,
  );
  if (other === undefined) return { ...props, documentContent } as XmlTransformDefaults;
  throw new XmlTransformError(
    "invalid-options",
    `XmlTransform has both children and ${other}, and each is a document. Remove one of them.`,
  );
}

function keepingComponents(sanitize: RenderOptions["sanitize"], components: Components): RenderOptions["sanitize"] {
  if (!sanitize) return sanitize;
  const options = sanitize === true ? {} : sanitize;
  return { ...options, elements: [...(options.elements ?? []), ...Object.keys(components)] };
}

function renderFailure(error: XmlTransformError, fallback: RenderOptions["fallback"]): ReactNode {
  if (showsDetails()) return <ErrorPanel error={error} />;
  if (fallback === undefined) throw error;
  console.error(error);
  return typeof fallback === "function" ? fallback(error) : fallback;
}

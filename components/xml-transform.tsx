import type { ReactNode } from "react";
import { XmlTransformError } from "../lib/base/errors.js";
import type { TransformOptions } from "../lib/core/index.js";
import type { AnyParams, CommonOptions, DocumentOptions, StylesheetOptions } from "../lib/core/internal.js";
import { checkOptions, mergeOptions } from "../lib/core/internal.js";
import { showsDetails, transformFailure } from "../lib/next/failures.js";
import { transformForPage } from "../lib/next/metadata/shared-transform.js";
import { retryAfterOutage } from "../lib/next/prerendering/outages.js";
import { inlineXml } from "../lib/react/inline-xml.js";
import { Session } from "../lib/sources/session.js";
import { ErrorPanel } from "./error-panel.js";
import { isInClientComponent, refuseClient } from "./misuse/refuse-client.js";
import { type RenderOptions, splitOptions } from "./render-options.js";
import { renderResult } from "./render-result.js";

/** Inline XML, as JSX or as a string, takes the place of the other document options. */
type InlineOrDocument =
  | (DocumentOptions & { children?: undefined })
  | ({ [Option in keyof DocumentOptions]?: undefined } & { children: ReactNode });

export type XmlTransformProps<Params = AnyParams> = InlineOrDocument &
  StylesheetOptions<Params> &
  CommonOptions<Params> &
  RenderOptions;

export type XmlTransformDefaults = TransformOptions & RenderOptions;

/** A server component that renders an XML document through a stylesheet, by default with no element of its own. */
export function XmlTransform<Params extends object = AnyParams>(props: XmlTransformProps<Params>): Promise<ReactNode>;
// `ComponentProps` reads the last signature.
export function XmlTransform(props: XmlTransformProps): Promise<ReactNode>;
export function XmlTransform(props: XmlTransformProps): Promise<ReactNode> {
  return render({}, props);
}

/** An `XmlTransform` that takes an application's `defaults` for the props that it is not given. */
export function createXmlTransform(defaults: XmlTransformDefaults): (props: XmlTransformProps) => Promise<ReactNode> {
  return function XmlTransformWithDefaults(props: XmlTransformProps): Promise<ReactNode> {
    return render(defaults, props);
  };
}

async function render(defaults: XmlTransformDefaults, { children, ...props }: XmlTransformProps): Promise<ReactNode> {
  if (isInClientComponent()) refuseClient();
  try {
    const own = children === undefined ? props : await withInlineXml(defaults, props, children);
    const [options, renderOptions] = splitOptions(merged(defaults, own));
    return await renderResult(await transformForPage(options, "component"), options, renderOptions);
  } catch (thrown) {
    return renderFailure(transformFailure(thrown), props.fallback === undefined ? defaults.fallback : props.fallback);
  }
}

/** A page that gives its frame a title keeps the application's sandbox. */
function merged(defaults: XmlTransformDefaults, props: XmlTransformDefaults): XmlTransformDefaults {
  const options = mergeOptions(defaults, props);
  if (!defaults.frameProps || !props.frameProps) return options;
  return { ...options, frameProps: mergeOptions(defaults.frameProps, props.frameProps) };
}

async function withInlineXml(
  defaults: XmlTransformDefaults,
  props: XmlTransformDefaults,
  children: ReactNode,
): Promise<XmlTransformDefaults> {
  const { limits, signal } = mergeOptions(defaults, props);
  checkOptions({ limits, signal });
  const documentContent = await inlineXml(children, new Session({ limits, signal }));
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

async function renderFailure(error: XmlTransformError, fallback: RenderOptions["fallback"]): Promise<ReactNode> {
  if (showsDetails()) return <ErrorPanel error={error} />;
  if (fallback === undefined) throw error;
  await retryAfterOutage(error);
  console.error(error);
  return typeof fallback === "function" ? fallback(error) : fallback;
}

import type { ReactNode } from "react";
import { givingWay } from "../lib/base/pacer.js";
import type { TransformOptions } from "../lib/core/index.js";
import type { PipelineResult } from "../lib/core/internal.js";
import { showsDetails } from "../lib/next/failures.js";
import { hasMetadata } from "../lib/next/metadata/shared-transform.js";
import { currentWorkUnit, policyOf } from "../lib/next/request-policy.js";
import { renderHtml } from "../lib/react/render-html.js";
import { keeping } from "../lib/sanitize/types.js";
import { Session } from "../lib/sources/session.js";
import type { RenderOptions } from "./render-options.js";

/** Most results have none of these, and need no more than `renderHtml`. */
const PAGE_TAG = /<(?:base|body|link|meta|script|style|title)[\s/>]/i;
/** What a Content Security Policy may refuse, or React leaves to a script of ours. */
const INLINE_CODE = /[\s"'/](?:style|on[a-z]+)\s*=|javascript:|=""/i;

export async function renderResult(
  result: PipelineResult,
  options: TransformOptions,
  render: RenderOptions,
): Promise<ReactNode> {
  const { isolate, assetBase, frameProps } = render;
  if (result.method === "text" && (isolate !== "frame" || result.text === "")) return result.text;
  // The transform's clock stops while saxon-js compiles, so this part has one of its own.
  const session = new Session(options);
  const components = isolate === "frame" ? {} : (render.components ?? {});
  const shown = await sanitized(result, { ...render, components }, session);
  const warn = showsDetails() ? (text: string): void => console.warn(`[xml-transform] ${text}`) : undefined;
  const warning =
    warn && render.sanitize && (await import("./whole-page.js")).warningOfLostControls(result.text, session);
  if (warning) warn(warning);
  const unit = await currentWorkUnit();
  const policy = policyOf(unit);
  const isPlain = !isolate && !assetBase && !PAGE_TAG.test(shown.text) && !(policy && INLINE_CODE.test(shown.text));
  if (isPlain) return renderHtml(shown.text, components, session);

  const { embeddedPageOf, framedPageOf, renderEmbedded, renderFrame } = await import("./whole-page.js");
  const call = { options, render, session, policy };
  if (isolate === "frame") return renderFrame(await framedPageOf(shown, call), frameProps ?? {}, policy);
  const sparesLinks = unit === undefined && !render.sanitize;
  return renderEmbedded(await embeddedPageOf(shown, call, { warn, hasMetadata, sparesLinks }), components, session);
}

/** Keeps the elements that `components` maps. */
export async function sanitized(
  result: PipelineResult,
  { sanitize, components }: RenderOptions,
  session: Session,
): Promise<PipelineResult> {
  const options = keeping(sanitize, Object.keys(components ?? {}));
  if (options === undefined) return result;
  const { sanitizerFor } = await import("../lib/sanitize/sanitize.js");
  return { ...result, ...(await givingWay(sanitizerFor(options, session)(result), session.deadline)) };
}

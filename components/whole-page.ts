// Joins a call of the component, or of the preview, to lib/react/page. It is loaded only for a result that needs it.
import type { TransformOptions } from "../lib/core/index.js";
import { describeStylesheet, type PipelineResult } from "../lib/core/internal.js";
import { type EmbeddedPage, type EmbedOptions, embedPage } from "../lib/react/page/embed.js";
import { type FramedPage, framePage } from "../lib/react/page/frame.js";
import type { PagePolicy } from "../lib/react/page/policy.js";
import { textPage } from "../lib/react/page/text-page.js";
import { baseOf } from "../lib/react/rebase-url.js";
import { locateSource } from "../lib/sources/locations.js";
import type { Session } from "../lib/sources/session.js";
import type { RenderOptions } from "./render-options.js";

export { warningOfLostControls } from "../lib/react/page/lost-controls.js";
export { renderEmbedded, renderFrame } from "../lib/react/page/render-page.js";

export interface Call {
  readonly options: TransformOptions;
  readonly render: RenderOptions;
  readonly session: Session;
  readonly policy?: PagePolicy;
}

export function embeddedPageOf(
  result: PipelineResult,
  { options, render, session, policy }: Call,
  host: Pick<EmbedOptions, "warn" | "hasMetadata" | "sparesLinks">,
): Promise<EmbeddedPage> {
  const findSources: EmbedOptions["findSources"] = async () => {
    const { url } = describeStylesheet(result, session);
    const document = options.documentSource && locateSource(options.documentSource, session.policy).url;
    return { files: result.files, neighbours: document ? [url, document] : [url] };
  };
  const isolatesStyles = render.isolate === "styles";
  const mapped = Object.keys(render.components ?? {})
    .filter((key) => key !== "script")
    .map((key) => key.toLowerCase());
  const assetBase = baseOf(render.assetBase);
  return embedPage(result.text, { ...host, session, policy, findSources, isolatesStyles, assetBase, mapped });
}

export async function framedPageOf(result: PipelineResult, { render, session, policy }: Call): Promise<FramedPage> {
  const { text, method } = result;
  const { doctype } = method === "text" ? { doctype: "<!DOCTYPE html>" } : describeStylesheet(result, session);
  return framePage(method === "text" ? textPage(text) : text, {
    budget: session,
    doctype,
    policy,
    assetBase: baseOf(render.assetBase),
    sandbox: render.frameProps?.sandbox,
  });
}

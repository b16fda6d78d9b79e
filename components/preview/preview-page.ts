import type { TransformOptions } from "../../lib/core/index.js";
import type { PipelineResult } from "../../lib/core/internal.js";
import { PAGE_START_SCRIPT } from "../../lib/inspector/protocol.js";
import { escapeHtmlAttribute } from "../../lib/output/escape.js";
import { MARKS } from "../../lib/react/browser/marks.js";
import { FRAMES_SOURCE } from "../../lib/react/browser/sources.js";
import { BODY_ELEMENT } from "../../lib/react/css/page-elements.js";
import { writeAttributes } from "../../lib/react/page/tags.js";
import { Session } from "../../lib/sources/session.js";
import { embeddedPageOf, framedPageOf } from "../whole-page.js";
import type { Choice } from "./choice.js";

export interface PageSetting {
  readonly choice: Choice;
  readonly options: TransformOptions;
  /** The URLs of the layout's CSS. */
  readonly css: readonly string[];
  readonly warn: (text: string) => void;
}

/** The HTML that the preview shows in its own frame, which stands for the application's layout. */
export async function previewPage(result: PipelineResult, setting: PageSetting): Promise<string> {
  if (setting.choice.output === "document") return result.text;
  const links = setting.css.map((url): string => `<link rel="stylesheet" href="${escapeHtmlAttribute(url)}">`);
  return links.join("") + (await asComponent(result, setting));
}

async function asComponent(
  result: PipelineResult,
  { choice: { isolate }, options, warn }: PageSetting,
): Promise<string> {
  const call = { options, render: { isolate }, session: new Session(options) };
  const script = (src: string): string => `<script src="${src}"></script>`;
  if (isolate === "frame") {
    const { srcDoc, title, access, hasQuirks } = await framedPageOf(result, call);
    const style = "display:block;width:100%;border:0;color-scheme:light dark;background:Canvas";
    const attributes = Object.entries({ title, style, srcdoc: PAGE_START_SCRIPT + srcDoc, [MARKS.frame]: access });
    return `<iframe${writeAttributes(attributes)} ${hasQuirks ? MARKS.quirks : ""}></iframe>${script(FRAMES_SOURCE)}`;
  }
  const { html, root = [], body, scripts, sources } = await embeddedPageOf(result, call, { warn });
  // The frame shows such a result as it is. It was embedded only for the warnings that the component would give.
  if (isolate === undefined) return result.text;
  const end = scripts ? `<script${writeAttributes(scripts.end.attributes)}></script>` : "";
  const content = body
    ? `<${BODY_ELEMENT}${writeAttributes(body)}>${html.replace(`<meta ${MARKS.body}>`, "")}</${BODY_ELEMENT}>`
    : html;
  return `<div${writeAttributes(root)}>${content}${end}</div>${sources.map(script).join("")}`;
}

import { type CSSProperties, createElement, Fragment, type IframeHTMLAttributes, type ReactNode } from "react";
import type { Budget } from "../../xml/budget.js";
import { MARKS } from "../browser/marks.js";
import { FRAMES_SOURCE } from "../browser/sources.js";
import { type Components, outlineHtml, renderNodes } from "../render-html.js";
import type { EmbeddedPage } from "./embed.js";
import type { FramedPage } from "./frame.js";
import { leavesRoomForSpares } from "./spare-scripts.js";

export type FrameProps = Omit<IframeHTMLAttributes<HTMLIFrameElement>, "src" | "srcDoc" | "children">;

/** A frame is transparent, and `Canvas` is what a browser has behind a page, in the visitor's own colour scheme. */
const FRAME_STYLE: CSSProperties = { display: "block", colorScheme: "light dark", background: "Canvas" };

/** React moves an async script to the head, and runs it once for the whole page, also after a navigation. */
function ownScript(src: string, index: number): ReactNode {
  return createElement("script", { key: `own${index}`, async: true, src, [MARKS.own]: "" });
}

export async function renderEmbedded(page: EmbeddedPage, components: Components, budget: Budget): Promise<ReactNode> {
  const { html, root, scripts, sources } = page;
  const content = await outlineHtml(html, components, budget);
  if (scripts?.spares && leavesRoomForSpares(content)) content.push(scripts.spares);
  if (scripts) content.push(scripts.end);
  const nodes = renderNodes(content, components, root);
  // Scripts have edited the elements of an earlier result, so React must not reuse them for another.
  return [createElement(Fragment, { key: scripts?.id ?? "result" }, nodes), ...sources.map(ownScript)];
}

export function renderFrame({ srcDoc, title, access, hasQuirks }: FramedPage, props: FrameProps): ReactNode {
  const hasHeight = props.height !== undefined || props.style?.height !== undefined;
  const frame = createElement("iframe", {
    width: "100%",
    frameBorder: 0,
    ...props,
    key: "frame",
    title: props.title ?? title,
    style: { ...FRAME_STYLE, ...props.style },
    srcDoc,
    [MARKS.frame]: access,
    [MARKS.quirks]: hasQuirks ? "" : undefined,
    [MARKS.ownHeight]: hasHeight ? "" : undefined,
    // The height may be set before React compares it.
    suppressHydrationWarning: true,
  });
  return [frame, ownScript(FRAMES_SOURCE, 0)];
}

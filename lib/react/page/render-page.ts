import { type CSSProperties, createElement, Fragment, type IframeHTMLAttributes, type ReactNode } from "react";
import type { Budget } from "../../xml/budget.js";
import { MARKS } from "../browser/marks.js";
import { FRAMES_SOURCE } from "../browser/sources.js";
import { BODY_ELEMENT, HEAD_ELEMENT } from "../css/page-elements.js";
import { type Components, mappedNames, outlineHtml, renderNodes } from "../render-html.js";
import { type Attribute, names, type ResultElement, type ResultNode } from "../result-nodes.js";
import type { EmbeddedPage } from "./embed.js";
import type { FramedPage } from "./frame.js";
import type { PagePolicy } from "./policy.js";
import { leavesRoomForSpares } from "./spare-scripts.js";

export type FrameProps = Omit<IframeHTMLAttributes<HTMLIFrameElement>, "src" | "srcDoc" | "children">;

/** A frame is transparent, and `Canvas` is what a browser has behind a page, in the visitor's own colour scheme. */
const FRAME_STYLE: CSSProperties = { display: "block", colorScheme: "light dark", background: "Canvas" };

/** HTML 13.2.6.4.4. */
const OF_HEAD: ReadonlySet<string> = names("basefont bgsound link meta noframes noscript script style template title");

/** React moves an async script to the head, and runs it once for the whole page, also after a navigation. */
function ownScripts(sources: readonly string[], nonce: string | undefined): ReactNode[] {
  return sources.map((src, index) =>
    createElement("script", { key: `own${index}`, async: true, src, nonce, [MARKS.own]: "" }),
  );
}

function element(name: string, attributes: readonly Attribute[], content: ResultNode[]): ResultElement {
  return { name, isSvg: false, attributes, content };
}

/** The body starts at its tag, or with the first thing that cannot be in a head. */
function headAndBody(nodes: readonly ResultNode[], body: readonly Attribute[]): ResultNode[] {
  const isBodyTag = (node: ResultNode): boolean => typeof node !== "string" && node.attributes[0]?.[0] === MARKS.body;
  const start = nodes.findIndex((node) =>
    typeof node === "string" ? /[^\t\n\f\r ]/.test(node) : isBodyTag(node) || !OF_HEAD.has(node.name),
  );
  const head = start === -1 ? [...nodes] : nodes.slice(0, start);
  const rest = nodes.slice(head.length).filter((node) => !isBodyTag(node));
  return [element(HEAD_ELEMENT, [], head), element(BODY_ELEMENT, body, rest)];
}

export async function renderEmbedded(page: EmbeddedPage, components: Components, budget: Budget): Promise<ReactNode> {
  const { html, root, body, scripts, sources, nonce } = page;
  const outline = await outlineHtml(html, mappedNames(components), budget);
  const content = body ? headAndBody(outline, body) : outline;
  if (scripts?.spares && leavesRoomForSpares(content)) content.push(scripts.spares);
  if (scripts) content.push(scripts.end);
  const nodes = renderNodes(root ? [element("div", root, content)] : content, components, nonce);
  // Scripts have edited the elements of an earlier result, so React must not reuse them for another.
  return [createElement(Fragment, { key: scripts?.id ?? "result" }, nodes), ...ownScripts(sources, nonce)];
}

export function renderFrame(page: FramedPage, props: FrameProps, policy: PagePolicy | undefined): ReactNode {
  const { srcDoc, title, access, hasQuirks } = page;
  const hasHeight = props.height !== undefined || props.style?.height !== undefined;
  const frame = createElement("iframe", {
    width: "100%",
    frameBorder: 0,
    ...props,
    key: "frame",
    title: props.title ?? title,
    // Where the attribute would be refused, browser/watch-frames.ts sets the same.
    style: policy?.refusesInlineStyles ? props.style : { ...FRAME_STYLE, ...props.style },
    [policy?.isNavigation ? MARKS.page : "srcDoc"]: srcDoc,
    [MARKS.nonce]: policy?.nonce,
    [MARKS.frame]: access,
    [MARKS.quirks]: hasQuirks ? "" : undefined,
    [MARKS.ownHeight]: hasHeight ? "" : undefined,
    // The height may be set before React compares it.
    suppressHydrationWarning: true,
  });
  return [frame, ...ownScripts([FRAMES_SOURCE], policy?.nonce)];
}

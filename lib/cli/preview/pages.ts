import { formatLocation, XmlTransformError } from "../../base/errors.js";
import type { TimedResult } from "../../core/internal.js";
import { ROUTES } from "../../inspector/command-routes.js";
import { isDrawnXml } from "../../inspector/drawn-xml.js";
import { XHTML_NAMESPACE } from "../../output/html-names.js";
import { flagAdvice, formatError } from "../report.js";

export interface Reply {
  readonly status: number;
  readonly type: string;
  readonly body: string | Uint8Array;
}

export const TEXT = "text/plain; charset=utf-8";
export const HTML = "text/html; charset=utf-8";
const STYLE = `
  :root { color-scheme: light dark; --line: #8884; --alarm: light-dark(#b3261e, #ff8a80); }
  body { margin: 0 auto; padding: 2rem 1.5rem; max-width: 64rem; font: 1rem/1.5 system-ui, sans-serif; }
  h1 { margin: 0.25rem 0 1rem; font-size: 1.25rem; font-weight: 600; overflow-wrap: anywhere; }
  p { margin: 0; opacity: 0.75; }
  pre { margin: 1rem 0; padding: 1rem; overflow: auto; border: 1px solid var(--line); border-radius: 0.5rem;
    background: #8881; font: 0.875rem/1.5 ui-monospace, monospace; }
  .source { white-space: pre-wrap; overflow-wrap: anywhere; }
  .alarm, mark { color: var(--alarm); background: none; font-weight: 600; opacity: 1; }`;

function escapeText(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;");
}

/** Valid as HTML and as XML. The server names its version on every connection, so a restart reloads the page too. */
function reloadScript(version: string): string {
  const code = `new EventSource(location.origin + "${ROUTES.events}").onmessage = function (event) { if (event.data !== "${version}") location.reload(); };`;
  return `<script xmlns="${XHTML_NAMESPACE}">${code}</script>`;
}

function ownPage(status: number, title: string, content: string, version: string): Reply {
  const head = `<meta name="viewport" content="width=device-width, initial-scale=1"><title>${escapeText(title)}</title>`;
  const body = `<!DOCTYPE html><html lang="en">${head}<style>${STYLE}</style><main>${content}</main>`;
  return { status, type: HTML, body: body + reloadScript(version) };
}

/** The script goes last, where it changes neither the doctype nor what `:first-child` finds. */
export function htmlPage(html: string, version: string): Reply {
  return { status: 200, type: HTML, body: html + reloadScript(version) };
}

/** What a browser can draw is sent as it is. Other XML, and text, are shown as source. */
export function resultPage({ text, method, mediaType }: TimedResult, version: string): Reply {
  if (method === "html" || /^text\/html/i.test(mediaType)) return htmlPage(text, version);
  const end = text.lastIndexOf("</");
  if (method !== "text" && end !== -1 && isDrawnXml(text)) {
    const body = text.slice(0, end) + reloadScript(version) + text.slice(end);
    return { status: 200, type: "application/xml; charset=utf-8", body };
  }
  const label = text === "" ? "The result is empty." : mediaType;
  return ownPage(200, "Result", `<p>${escapeText(label)}</p><pre class="source">\n${escapeText(text)}</pre>`, version);
}

export function errorPage(error: unknown, version: string): Reply {
  const known = error instanceof XmlTransformError ? error : undefined;
  const place = formatLocation(known ?? {});
  const details = formatError(error).slice(known ? `${known.message} [${known.code}]\n`.length : 0);
  const marked = escapeText(details).replace(/^>.*|^ +\|[ \t]*\^.*/gm, "<mark>$&</mark>");
  const content = [
    `<p class="alarm">${escapeText([known?.code ?? "error", place].filter(Boolean).join(" · "))}</p>`,
    `<h1 role="alert">${escapeText(known?.reason ?? "The transform failed.")}</h1>`,
    details === "" ? "" : `<pre tabindex="0">${marked}</pre>`,
    `<p>${escapeText(flagAdvice(error))} This page reloads when you save a change.</p>`,
  ];
  return ownPage(500, "The transform failed", content.join(""), version);
}

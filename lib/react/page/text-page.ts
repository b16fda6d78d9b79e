import { escapeHtmlText } from "../../output/escape.js";

/** As a browser shows plain text. */
export function textPage(text: string): string {
  return `<meta name="color-scheme" content="light dark"><pre style="white-space:pre-wrap">\n${escapeHtmlText(text)}</pre>`;
}

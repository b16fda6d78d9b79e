// A Content Security Policy such as `script-src 'self'` refuses the code that runs held scripts, and yet allows some of
// the scripts themselves. The server cannot know the policy, so it sends spare copies for the browser to run by itself.
import { MARKS } from "../browser/marks.js";
import { type ResultElement, type ResultNode, TABLE_PARTS } from "../result-nodes.js";
import { type Tag, writeAttributes } from "./tags.js";

/** The parser goes on filling the removed element, and a script outside the document does not run (HTML 4.12.1.1). */
const CANCEL = "document.currentScript.parentNode.remove()";

/** Our code starts either inline or from a `data:` URL, so one of these runs whenever it can. */
const CANCEL_BOTH_WAYS = `<script>${CANCEL}</script><script src="data:text/javascript,${CANCEL}"></script>`;

function copyOf(script: Tag): string {
  if (script.isForeign) return "";
  const start = `<script${writeAttributes([...script.attributes.values()])}>`;
  if (script.attributes.has("src")) return `${start}</script>`;
  // Text that hides an end tag (HTML 13.2.5.20) could take in the rest of the page.
  const mayHideEnd = script.text.includes("<!--") && /<script/i.test(script.text);
  return script.attributes.has("nonce") && !mayHideEnd ? `${start}${script.text}</script>` : "";
}

/**
 * Copies of the scripts that a policy may allow by their address or their nonce. A `slot` makes no box of its own. The
 * outer one is React's, and so must stay when the inner one is removed.
 */
export function spareScripts(scripts: readonly Tag[]): ResultElement | undefined {
  const copies = scripts.map(copyOf).join("");
  if (copies === "") return undefined;
  const content = `<slot>${CANCEL_BOTH_WAYS}${copies}</slot>`;
  return { name: "slot", isSvg: false, attributes: [[MARKS.spare, ""]], content };
}

/** Among rows, cells or options, a browser would move or drop the `slot`. */
export function leavesRoomForSpares(siblings: readonly ResultNode[]): boolean {
  return !siblings.some((node) => typeof node !== "string" && (TABLE_PARTS.has(node.name) || /^opt/.test(node.name)));
}

// The code that runs in the browser for a result with CSS, scripts or a frame. A client component would be bundled into
// every page that imports the package, so these functions are sent as their own source text, and only when needed.
// Each must therefore use nothing from outside its own body but its parameters and the browser's globals.

import { bytesOf, toBase64 } from "../../base/text/bytes.js";
import { heightOf, reportToParent, tendPage } from "./framed-page.js";
import { holdEvents } from "./hold-events.js";
import { isHidden, onHiding, switchSheets } from "./left-pages.js";
import { compileHandler, restoreLifted, watchLifted } from "./lifted-attributes.js";
import { MARKS } from "./marks.js";
import { giveNonces, pageNonce } from "./nonces.js";
import { showOwnPlace, writerFor } from "./own-place.js";
import { inertCopyOf, printCopyFor, rulesOf } from "./print-frames.js";
import { runScripts } from "./run-scripts.js";
import { watchFrames } from "./watch-frames.js";
import { isMounted, watchScripts } from "./watch-scripts.js";

const PREFIX = "data:text/javascript;base64,";

function probe(): unknown[] {
  function named(): void {}
  return [named, named];
}

/**
 * A bundler that keeps functions' names, as Cloudflare's does, puts calls of its own helper into their bodies. `probe` has
 * no other call, so it shows what that helper is called.
 */
const NAMING_HELPERS: readonly string[] = String(probe).match(/[\w$]+(?=\([\w$]+, ?")/g) ?? [];

function sourceOf<Tools extends Record<string, unknown>>(main: (tools: Tools) => void, tools: Tools): string {
  const fields = Object.entries(tools).map(
    ([name, tool]) => `${name}:${typeof tool === "function" ? tool : JSON.stringify(tool)}`,
  );
  const call = `(${main})({${fields}})`;
  const helpers = [...new Set(NAMING_HELPERS)].map((name) => `${name}=(f)=>f`);
  return PREFIX + toBase64(bytesOf(helpers.length === 0 ? call : `((${helpers})=>${call})()`));
}

const marks = MARKS;

export const SHEETS_SOURCE: string = sourceOf(switchSheets, { marks, isHidden, onHiding });
export const SCRIPTS_SOURCE: string = sourceOf(watchScripts, {
  marks,
  isHidden,
  onHiding,
  isMounted,
  runScripts,
  showOwnPlace,
  writerFor,
  compileHandler,
  restoreLifted,
  pageNonce,
  holdEvents,
});
export const FRAMES_SOURCE: string = sourceOf(watchFrames, {
  marks,
  heightOf,
  tendPage,
  pageNonce,
  printCopyFor,
  inertCopyOf,
  rulesOf,
});
export const NONCE_SOURCE: string = sourceOf(giveNonces, { marks, pageNonce });
export const LIFTED_SOURCE: string = sourceOf(watchLifted, { marks, compileHandler, restoreLifted });
export const IN_FRAME_SOURCE: string = sourceOf(reportToParent, { marks, heightOf, tendPage });

/** For a Content Security Policy that allows inline scripts, and so the result's own, but no `data:` URL. */
export const START_UNDER_POLICY: string =
  `for(const{src}of document.querySelectorAll("script[${MARKS.own}]")){const s=document.createElement("script");` +
  `s.text=atob(src.slice(${PREFIX.length}));document.head.append(s);s.remove()}`;

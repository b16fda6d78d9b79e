import { MARKS, type PageHandlers } from "../browser/marks.js";
import { START_UNDER_POLICY } from "../browser/sources.js";
import type { Attribute, ResultElement } from "../result-nodes.js";
import { idOf } from "./fingerprint.js";
import { isHandler, liftHandlers, type PagePolicy } from "./policy.js";
import { spareScripts } from "./spare-scripts.js";
import type { Tag } from "./tags.js";

/** HTML 4.12.1.1. Any other script is data, and stays as it is. */
const RUNS = /^(?:|module|importmap|(?:text|application)\/(?:x-)?(?:java|ecma|j|live)script(?:1\.[0-5])?)$/;

function typeOf(script: Tag): string {
  const language = script.get("language");
  return (script.get("type") ?? (language ? `text/${language}` : "")).trim().toLowerCase();
}

export function runs(tag: Tag): boolean {
  return tag.name === "script" && RUNS.test(typeOf(tag));
}

export interface HeldScripts {
  /** Differs between results. */
  readonly id: string;
  /** Goes after the result, and tells the browser's side when React has all of it in place. */
  readonly end: ResultElement;
  /** Goes after the result too, for a page whose policy refuses our code. */
  readonly spares: ResultElement | undefined;
}

/**
 * Makes a result's scripts inert, for browser/watch-scripts.ts to run. Left to the browser, they would edit the page
 * before React has compared it, and would not run at all after a navigation.
 */
export async function holdScripts(
  html: string,
  tags: readonly Tag[],
  policy: PagePolicy | undefined,
): Promise<HeldScripts | undefined> {
  // One in a template runs when a copy of it is put into the page.
  const scripts = tags.filter((tag) => runs(tag) && !tag.isInert);
  const body = tags.find(({ name }) => name === "body");
  const handlers = [...(body?.attributes ?? [])]
    .filter(([name]) => isHandler(name))
    .map(([name, [, code]]): Attribute => [name, code]);
  const hasLifted = policy?.refusesHandlers === true && liftHandlers(tags.filter((tag) => tag !== body));
  if (!tags.some(runs) && handlers.length === 0 && !hasLifted) return undefined;
  // The markup of a first load has a nonce, so that of a refresh replaces it, and the scripts must then run again.
  const id = await idOf(policy?.isNavigation ? `${html} ` : html);
  const spares = policy ? undefined : spareScripts(scripts);
  for (const script of scripts) {
    script.set(MARKS.script, id);
    script.set(MARKS.type, typeOf(script));
    script.set("type", MARKS.inertType);
    // React would move an async script to the head.
    script.set(MARKS.async, script.get("async"));
    script.set("async", undefined);
  }
  const page: PageHandlers = {
    id,
    handlers,
    takesNonce: policy !== undefined,
    scriptsInHead: scripts.filter(({ start }) => start < (body?.start ?? 0)).length,
  };
  // A browser trims the type. React does not, and so spares us its warning that it runs no script after a navigation.
  const attributes: Attribute[] = [
    ["type", policy ? MARKS.inertType : "text/javascript "],
    [MARKS.end, JSON.stringify(page)],
  ];
  return { id, spares, end: { name: "script", isSvg: false, attributes, content: policy ? "" : START_UNDER_POLICY } };
}

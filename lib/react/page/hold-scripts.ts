import { MARKS, type PageHandlers } from "../browser/marks.js";
import { START_UNDER_POLICY } from "../browser/sources.js";
import type { Attribute, ResultElement } from "../result-nodes.js";
import { idOf } from "./isolate-styles.js";
import { spareScripts } from "./spare-scripts.js";
import type { Tag } from "./tags.js";

/** HTML 4.12.1.1. Any other script is data, and stays as it is. */
const RUNS = /^(?:|module|importmap|(?:text|application)\/(?:x-)?(?:java|ecma|j|live)script(?:1\.[0-5])?)$/;

function typeOf(script: Tag): string {
  const language = script.get("language");
  return (script.get("type") ?? (language ? `text/${language}` : "")).trim().toLowerCase();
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
export function holdScripts(html: string, tags: readonly Tag[]): HeldScripts | undefined {
  const scripts = tags.filter((tag) => tag.name === "script" && RUNS.test(typeOf(tag)));
  const body = tags.find(({ name }) => name === "body");
  const handlers = [...(body?.attributes ?? [])]
    .filter(([name]) => /^on[a-z]+$/.test(name))
    .map(([name, [, code]]): Attribute => [name, code]);
  if (scripts.length === 0 && handlers.length === 0) return undefined;
  const id = idOf(html);
  const spares = spareScripts(scripts);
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
    scriptsInHead: scripts.filter(({ start }) => start < (body?.start ?? 0)).length,
  };
  // A browser trims the type. React does not, and so spares us its warning that it runs no script after a navigation.
  const attributes: Attribute[] = [
    ["type", "text/javascript "],
    [MARKS.end, JSON.stringify(page)],
  ];
  return { id, spares, end: { name: "script", isSvg: false, attributes, content: START_UNDER_POLICY } };
}

import { type ReactNode, useEffect, useRef } from "react";
import type { Step } from "../protocol.js";
import type { Selecting, Selection } from "./use-selection.js";

const STEP_KEYS: Readonly<Record<string, Step>> = {
  ArrowUp: "previous",
  ArrowDown: "next",
  ArrowLeft: "parent",
  ArrowRight: "child",
};

export const STEP_HELP = "↑ ↓ choose the previous or next part, ← the element around it, → the first in it.";

/** Answers whether the key is one of the arrows. */
export function stepByKey(key: string, { origin }: Selection, selecting: Selecting): boolean {
  if (!(key in STEP_KEYS)) return false;
  const part = origin ? origin.steps[STEP_KEYS[key]] : 0;
  if (part !== undefined) selecting.choose({ part }, "elsewhere");
  return true;
}

/** The way from the top of the result to the chosen part. */
export function Trail({ selection, selecting }: { selection: Selection; selecting: Selecting }): ReactNode {
  const { origin } = selection;
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (origin) list.current?.scrollTo({ left: list.current.scrollWidth });
  }, [origin]);
  const crumbs = [
    ...(origin?.trail ?? []),
    ...(origin?.text === undefined ? [] : [{ part: origin.text, name: "text()" }]),
  ];
  return (
    <nav className="xp-trail" aria-label="Chosen part">
      <button type="button" aria-label="Previous part" onClick={() => stepByKey("ArrowUp", selection, selecting)}>
        ↑
      </button>
      <button type="button" aria-label="Next part" onClick={() => stepByKey("ArrowDown", selection, selecting)}>
        ↓
      </button>
      {origin === undefined && (
        <p className="xp-quiet">Point at the page or its source to see which line wrote it. Click to keep it.</p>
      )}
      <ol ref={list}>
        {crumbs.map(({ part, name }) => (
          <li key={part}>
            <button
              type="button"
              aria-current={part === origin?.part}
              onClick={(): void => selecting.choose({ part }, "elsewhere")}
            >
              {name}
            </button>
          </li>
        ))}
        {origin?.attribute && <li>@{origin.attribute}</li>}
      </ol>
    </nav>
  );
}

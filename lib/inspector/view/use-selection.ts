import { useContext, useEffect, useRef, useState } from "react";
import type { PartOrigin, Place, Spot, Written } from "../protocol.js";
import { AskContext } from "./asking.js";
import type { Reveal } from "./code-block.js";

/** A place that a pane highlights and scrolls to. */
export interface Shown {
  readonly place: Place;
  readonly reveal: Reveal;
}

/** What the panes show. Either a part of the result is the subject, or a line of a stylesheet, or both. */
export interface Selection {
  readonly origin?: PartOrigin;
  /** The index in the origin's chain. */
  readonly call: number;
  readonly written?: Written;
  readonly stylesheet?: Shown;
  readonly document?: Shown;
  readonly inPage?: Reveal;
  readonly inSource?: Reveal;
}

/** The pane that the author is using must not scroll under the pointer. */
export type From = "page" | "source" | "elsewhere";

export interface Selecting {
  /** Shows a spot for as long as it is pointed at, unless nothing is chosen. */
  point(spot: Spot | undefined, from: From): void;
  choose(spot: Spot, from: From): void;
  chooseCall(index: number): void;
  chooseLine(file: string, line: number): void;
  /** Goes to the next part that the chosen line wrote. */
  nextWritten(): void;
  showInDocument(place: Place): void;
  showInSource(place: Place): void;
}

/** The pointer must rest this long, so that crossing a pane asks nothing. */
const REST_MS = 90;

function shownAt(place: Place | undefined): Shown | undefined {
  return place && { place, reveal: { offset: place.range[0] } };
}

function withCall(selection: Selection, call: number): Selection {
  const { stylesheet, source } = selection.origin?.chain[call] ?? {};
  // A built-in rule has no line, so the nearest caller's stands for it.
  const nearest = stylesheet ?? selection.origin?.chain.slice(call).find((other) => other.stylesheet)?.stylesheet;
  return { ...selection, call, stylesheet: shownAt(nearest) ?? selection.stylesheet, document: shownAt(source) };
}

function withOrigin(selection: Selection, origin: PartOrigin, from: From): Selection {
  const reveal = { offset: origin.range[0] };
  const [inPage, inSource] = [from === "page" ? undefined : reveal, from === "source" ? undefined : reveal];
  return withCall({ ...selection, origin, inPage, inSource }, 0);
}

export function useSelection(): [Selection, Selecting] {
  const ask = useContext(AskContext);
  const [chosen, setChosen] = useState<Selection>({ call: 0 });
  const [pointed, setPointed] = useState<Selection>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  /** Counts up, so that a late answer can tell that it is no longer wanted. */
  const turns = useRef({ pointing: 0, choosing: 0 });
  /** What was last chosen, to ask about again after a save. */
  const subject = useRef<Spot | { file: string; line: number }>(undefined);

  function stopPointing(): void {
    clearTimeout(timer.current);
    turns.current.pointing++;
  }

  async function settle<Answer>(asked: Promise<Answer | undefined>, change: (answer: Answer) => void): Promise<void> {
    stopPointing();
    const turn = ++turns.current.choosing;
    const answer = await asked;
    if (turn !== turns.current.choosing || answer === undefined) return;
    setPointed(undefined);
    change(answer);
  }

  /** What was only pointed at is chosen, once the author works with it. */
  function change(update: (selection: Selection) => Selection): void {
    stopPointing();
    setChosen((old) => update(pointed ?? old));
    setPointed(undefined);
  }

  const selecting: Selecting = {
    point(spot, from) {
      stopPointing();
      const turn = turns.current.pointing;
      if (spot === undefined) {
        if (subject.current !== undefined) setPointed(undefined);
        return;
      }
      timer.current = setTimeout(async () => {
        const origin = await ask("origin", spot);
        if (turn !== turns.current.pointing || origin === undefined) return;
        const shown = withOrigin(chosen, origin, from);
        // Another slice of the page is too much to load for a passing pointer.
        setPointed({ ...shown, inPage: chosen.inPage, inSource: shown.inSource ?? chosen.inSource });
      }, REST_MS);
    },
    choose(spot, from) {
      void settle(ask("origin", spot), (origin) => {
        subject.current = { part: origin.part, attribute: origin.attribute };
        setChosen(({ stylesheet }) => withOrigin({ call: 0, stylesheet }, origin, from));
      });
    },
    chooseCall: (index) => change((selection) => withCall(selection, index)),
    chooseLine(file, line) {
      subject.current = { file, line };
      void settle(ask("written", { file, line }), (written) => {
        const first = written.ranges[0] && { offset: written.ranges[0][0] };
        const stylesheet = shownAt(written.place);
        setChosen({ call: 0, written, stylesheet, inPage: first, inSource: first });
      });
    },
    nextWritten() {
      const { ranges = [] } = chosen.written ?? {};
      const next = ranges.find(([start]) => start > (chosen.origin?.range[0] ?? -1)) ?? ranges[0];
      if (next === undefined) return;
      void settle(ask("origin", { offset: next[0] }), (origin) =>
        setChosen((old) => ({ ...withOrigin(old, origin, "elsewhere"), stylesheet: old.stylesheet })),
      );
    },
    showInDocument: (place) => change((selection) => ({ ...selection, document: shownAt(place) })),
    showInSource: ({ range: [offset] }) => change((selection) => ({ ...selection, inSource: { offset } })),
  };

  // Offsets hold for one run only.
  useEffect(() => {
    const before = subject.current;
    const turn = ++turns.current.choosing;
    const isWanted = (): boolean => turn === turns.current.choosing;
    turns.current.pointing++;
    setPointed(undefined);
    if (before === undefined) setChosen({ call: 0 });
    else if ("line" in before) {
      void ask("written", before).then(
        (written) => isWanted() && setChosen({ call: 0, written, stylesheet: shownAt(written?.place) }),
      );
    } else {
      void ask("origin", before).then((origin) => isWanted() && setChosen(withCall({ call: 0, origin }, 0)));
    }
  }, [ask]);

  return [pointed ?? chosen, selecting];
}

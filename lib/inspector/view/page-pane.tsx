import { type ReactNode, useContext, useEffect, useLayoutEffect, useRef, useState } from "react";
import { countBelow } from "../../xml/count-below.js";
import { PAGE_START_EVENT, PAGE_START_SCRIPT, type Page, type ResultSummary, type Spot } from "../protocol.js";
import { AskContext } from "./asking.js";
import type { Reveal } from "./code-block.js";
import { guardPage, NO_FORMS } from "./page-guard.js";
import { addMarkStyles, markChosen, markWritten, pagesIn, showOffset, spotOf } from "./page-marks.js";

interface PagePaneProps {
  result: ResultSummary;
  chosen: number | undefined;
  written: readonly number[];
  reveal: Reveal | undefined;
  onPoint(spot: Spot | undefined): void;
  onChoose(spot: Spot): void;
  onQuery(query: URLSearchParams, wasForm: boolean): void;
  onWarnings(warnings: readonly string[]): void;
}

interface Shown extends Page {
  readonly slice: number | undefined;
  /** Makes the same HTML load again, since a file that it links to may have changed. */
  readonly serial: number;
}

/** Shows the result apart from the preview's own styles, and keeps its scroll position from one save to the next. */
export function PagePane(props: PagePaneProps): ReactNode {
  const { result, chosen, written, reveal } = props;
  const { slices } = result;
  const ask = useContext(AskContext);
  const frame = useRef<HTMLIFrameElement>(null);
  const [picked, pick] = useState<number | "all">(0);
  const slice = picked === "all" ? undefined : Math.min(picked, slices.length - 1);
  const [shown, setShown] = useState<Shown>();
  /** The pages that have been parsed, and the answer that they show. */
  const [ready, setReady] = useState<{ pages: Document[]; shown: Shown }>();
  const [wanted, setWanted] = useState<Reveal>();
  const position = useRef<ScrollToOptions & { slice?: number }>({});
  const latest = useRef({ ...props, ask, shown });
  useEffect(() => {
    latest.current = { ...props, ask, shown };
  });

  useEffect(() => {
    let isWanted = true;
    void ask("page", { slice }).then((page) => {
      if (!isWanted || page === undefined) return;
      setShown((old) => ({ ...page, slice, serial: (old?.serial ?? 0) + 1 }));
      latest.current.onWarnings(page.warnings);
    });
    return (): void => {
      isWanted = false;
    };
  }, [ask, slice]);

  useEffect(() => setWanted(reveal), [reveal]);
  useEffect(() => {
    if (wanted === undefined) return;
    const holding = countBelow(slices, wanted.offset + 1) - 1;
    if (slice !== undefined && slice !== holding) pick(holding);
    else if (ready !== undefined && ready.shown.slice === slice) {
      showOffset(ready.pages, wanted.offset);
      setWanted(undefined);
    }
  }, [wanted, slices, slice, ready]);

  useLayoutEffect(() => {
    if (shown === undefined) return;
    const attended = new WeakSet<Document>();
    let parsed = 0;

    function attend(page: Document): void {
      const view = page.defaultView as Window & typeof globalThis;
      const choose = (event: Event): void => {
        const spot = spotOf(event, shown?.textStart);
        if (spot) latest.current.onChoose(spot);
      };
      attended.add(page);
      page.addEventListener("DOMContentLoaded", look);
      addMarkStyles(view);
      view.addEventListener("mousemove", (event) => latest.current.onPoint(spotOf(event, shown?.textStart)), true);
      view.addEventListener("click", choose, true);
      view.addEventListener("keyup", (event) => event.key === "Tab" && choose(event), true);
      guardPage(view, {
        onQuery: (query, wasForm) => latest.current.onQuery(query, wasForm),
        onMissingAnchor: async (name) => {
          const offset = await latest.current.ask("anchor", { name });
          if (offset !== undefined) setWanted({ offset });
        },
      });
    }

    function look(): void {
      const pages = pagesIn(frame.current);
      for (const page of pages) if (!attended.has(page)) attend(page);
      const done = pages.filter((page) => page.readyState !== "loading");
      if (done.length === parsed || done[0] !== pages[0] || shown === undefined) return;
      parsed = done.length;
      setReady({ pages: done, shown });
    }

    function onLoad(): void {
      look();
      const view = frame.current?.contentWindow;
      if (!frame.current?.contentDocument || !view) return;
      if (position.current.slice === shown?.slice) view.scrollTo({ ...position.current, behavior: "instant" });
      view.addEventListener("scroll", (): void => {
        position.current = { left: view.scrollX, top: view.scrollY, slice: shown?.slice };
      });
    }

    const element = frame.current;
    element?.addEventListener(PAGE_START_EVENT, look);
    element?.addEventListener("load", onLoad);
    return (): void => {
      element?.removeEventListener(PAGE_START_EVENT, look);
      element?.removeEventListener("load", onLoad);
    };
  }, [shown]);

  useEffect(() => {
    for (const page of ready?.pages ?? []) markChosen(page, chosen);
  }, [ready, chosen]);
  useEffect(() => {
    for (const page of ready?.pages ?? []) markWritten(page, written);
  }, [ready, written]);

  return (
    <section className="xp-pane xp-page" aria-label="Page" onMouseLeave={(): void => props.onPoint(undefined)}>
      <header>
        <h2>Page</h2>
        {slices.length > 1 && (
          <select
            aria-label="Slice of the page"
            value={slice ?? "all"}
            onChange={({ target: { value } }): void => pick(value === "all" ? value : Number(value))}
          >
            {slices.map((start, index) => (
              <option key={start} value={index}>{`Slice ${index + 1} of ${slices.length}`}</option>
            ))}
            <option value="all">The whole page (slow)</option>
          </select>
        )}
      </header>
      {shown && (
        <iframe
          key={shown.serial}
          ref={frame}
          title="Rendered page"
          srcDoc={NO_FORMS + PAGE_START_SCRIPT + shown.html}
        />
      )}
    </section>
  );
}

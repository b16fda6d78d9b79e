import { type CSSProperties, memo, type ReactNode, useEffect, useLayoutEffect, useRef, useState } from "react";
import { BLOCK_LENGTH, type Range } from "../protocol.js";
import { useAnswer } from "./asking.js";
import { type Row, rowsOf } from "./code-rows.js";

/** A wish to see an offset. It is granted when it comes, and not at each render. */
export interface Reveal {
  readonly offset: number;
}

interface CodeBlockProps {
  file: string;
  index: number;
  isMarkup: boolean;
  /** It loads without waiting to be scrolled to. */
  isNeeded: boolean;
  chosen: Range | undefined;
  written: readonly Range[];
  reveal: Reveal | undefined;
}

/** Roughly, in lines, until the block has loaded. */
const GUESSED_HEIGHT = BLOCK_LENGTH / 45;

/** An empty box until it comes near the screen, so that a file of any size costs the same. */
export const CodeBlock = memo(function CodeBlock(props: CodeBlockProps): ReactNode {
  const { file, index, isMarkup, isNeeded, chosen, written, reveal } = props;
  const box = useRef<HTMLDivElement>(null);
  const [isNear, setNear] = useState(false);
  const block = useAnswer("block", isNear || isNeeded ? { file, index } : undefined);
  const granted = useRef<Reveal>(undefined);

  useEffect(() => {
    const element = box.current as HTMLElement;
    const observer = new IntersectionObserver((entries) => setNear(entries.at(-1)?.isIntersecting === true), {
      root: element.parentElement,
      rootMargin: "400px",
    });
    observer.observe(element);
    return (): void => observer.disconnect();
  }, []);

  useLayoutEffect(() => {
    if (granted.current !== reveal) granted.current = undefined;
    if (block === undefined || reveal === undefined || granted.current === reveal) return;
    if (reveal.offset < block.start || reveal.offset >= block.start + block.text.length) return;
    granted.current = reveal;
    const spans = [...(box.current?.querySelectorAll<HTMLElement>("[data-at]") ?? [])];
    const span = spans.findLast(({ dataset }) => Number(dataset.at) <= reveal.offset);
    if (span) scrollToShow(span, box.current?.parentElement as HTMLElement);
  }, [block, reveal]);

  if (block === undefined) return <div ref={box} className="xp-unloaded" style={{ height: `${GUESSED_HEIGHT}lh` }} />;
  return (
    <div ref={box}>
      {rowsOf(block, isMarkup, chosen, written).map((row) => (
        <CodeRow key={row.line} row={row} isNumbered={block.startsLine || row.line > block.line} />
      ))}
    </div>
  );
});

function CodeRow({ row: { line, spans }, isNumbered }: { row: Row; isNumbered: boolean }): ReactNode {
  const isChosen = spans.some((span) => span.isChosen);
  // A line that wraps goes on under its own start.
  const indent = isNumbered ? spans[0].text.match(/^[ \t]*/)?.[0].replaceAll("\t", "  ").length : 0;
  return (
    <div
      style={indent ? ({ "--indent": `${indent}ch` } as CSSProperties) : undefined}
      className={isChosen ? "xp-row xp-current" : "xp-row"}
      data-line={line}
      data-number={isNumbered ? line : ""}
    >
      {spans.map(({ start, text, kind, isChosen, isWritten, wraps }) => {
        const Element = isChosen || isWritten ? "mark" : "span";
        const classes = [
          kind && `hljs-${kind}`,
          isChosen ? "xp-chosen" : isWritten && "xp-written",
          wraps && "xp-wraps",
        ];
        return (
          <Element key={start} data-at={start} className={classes.filter(Boolean).join(" ") || undefined}>
            {text}
          </Element>
        );
      })}
    </div>
  );
}

/** `scrollIntoView` would move the whole preview too, on a narrow screen. */
function scrollToShow(span: HTMLElement, pane: HTMLElement): void {
  const { top, bottom } = [...span.getClientRects()].find(({ width }) => width > 0) ?? span.getBoundingClientRect();
  const around = pane.getBoundingClientRect();
  if (top < around.top || bottom > around.bottom - 16) pane.scrollTop += top - around.top - around.height / 3;
}

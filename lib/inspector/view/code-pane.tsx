import { type KeyboardEvent, type MouseEvent, type ReactNode, useContext, useMemo, useRef, useState } from "react";
import { BLOCK_LENGTH, type ListedFile, type Place, type Range } from "../protocol.js";
import { AskContext } from "./asking.js";
import { caretAt } from "./caret.js";
import { CodeBlock, type Reveal } from "./code-block.js";

export interface CodePosition {
  readonly offset: number;
  readonly line: number;
}

interface CodePaneProps {
  title: string;
  /** For screen readers, where a control has the title for its name already. */
  name?: string;
  /** Stands beside the title. */
  heading?: ReactNode;
  /** What the keys do here. */
  help?: string;
  file: ListedFile | undefined;
  isMarkup?: boolean;
  chosen?: Range;
  written?: readonly Range[];
  reveal?: Reveal;
  onPoint?(position: CodePosition | undefined): void;
  onChoose?(position: CodePosition): void;
  onFound(place: Place): void;
  /** Answers whether it used the key. */
  onKey?(key: string): boolean;
  children?: ReactNode;
}

const NONE: readonly Range[] = [];
/** A file of so few blocks loads whole, and the browser can then search and copy it. */
const FEW_BLOCKS = 8;

/** A block starts less than one block's length late, so an offset lies in one of two. */
function blocksAround([start, end]: Range): Range {
  return [Math.floor(start / BLOCK_LENGTH) - 1, Math.floor(end / BLOCK_LENGTH) + 1];
}

function byBlock(ranges: readonly Range[]): Range[][] {
  const blocks: Range[][] = [];
  for (const range of ranges) {
    const [first, end] = blocksAround(range);
    for (let index = Math.max(0, first); index < end; index++) {
      blocks[index] ??= [];
      blocks[index].push(range);
    }
  }
  return blocks;
}

function positionOf({ target, clientX, clientY }: MouseEvent): CodePosition | undefined {
  const row = (target as HTMLElement).closest<HTMLElement>("[data-line]");
  if (row === null) return undefined;
  const caret = caretAt(document, clientX, clientY);
  const span = (target as HTMLElement).closest<HTMLElement>("[data-at]") ?? caret?.node.parentElement;
  const isInSpan = caret !== undefined && caret.node.parentElement === span;
  const within = isInSpan ? Math.min(caret.offset, (span?.textContent?.length ?? 1) - 1) : 0;
  const start = span?.dataset.at ?? (row.firstElementChild as HTMLElement).dataset.at;
  return { offset: Number(start) + within, line: Number(row.dataset.line) };
}

export function CodePane(props: CodePaneProps): ReactNode {
  const {
    title,
    name = title,
    heading,
    help,
    file,
    isMarkup = true,
    chosen,
    written = NONE,
    reveal,
    onPoint,
    onChoose,
  } = props;
  const writtenByBlock = useMemo(() => byBlock(written), [written]);
  const count = Math.ceil((file?.length ?? 0) / BLOCK_LENGTH);
  const touches = (index: number, range: Range | undefined): boolean =>
    range !== undefined && index >= blocksAround(range)[0] && index < blocksAround(range)[1];

  function onKeyDown(event: KeyboardEvent): void {
    const isPlain = !event.altKey && !event.ctrlKey && !event.metaKey;
    if (isPlain && props.onKey?.(event.key)) event.preventDefault();
  }

  function onClick(event: MouseEvent): void {
    const position = positionOf(event);
    // Dragging over text is for copying it.
    if (position && getSelection()?.isCollapsed !== false) onChoose?.(position);
  }

  return (
    <section className={`xp-pane xp-${title.toLowerCase()}`} aria-label={name}>
      <header>
        <h2>{title}</h2>
        {heading}
        {file && <Finder name={name} file={file} onFound={props.onFound} />}
      </header>
      {/* biome-ignore lint/a11y/useSemanticElements: a fieldset is for form controls */}
      <div
        key={file?.key}
        className="xp-code"
        role="group"
        aria-label={`Lines of ${file?.name ?? "no file"}`}
        aria-description={help}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls and chooses by keyboard
        tabIndex={0}
        onKeyDown={onKeyDown}
        onClick={onClick}
        onMouseMove={onPoint && ((event): void => onPoint(positionOf(event)))}
        onMouseLeave={onPoint && ((): void => onPoint(undefined))}
      >
        {file &&
          Array.from({ length: count }, (_, index) => {
            const isRevealed = touches(index, reveal && [reveal.offset, reveal.offset]);
            return (
              <CodeBlock
                key={index}
                file={file.key}
                index={index}
                isMarkup={isMarkup}
                isNeeded={count <= FEW_BLOCKS || isRevealed}
                chosen={touches(index, chosen) ? chosen : undefined}
                written={writtenByBlock[index] ?? NONE}
                reveal={isRevealed ? reveal : undefined}
              />
            );
          })}
      </div>
      {help && <p className="xp-help">{help}</p>}
      {props.children}
    </section>
  );
}

/** The browser's own search sees only the blocks that have loaded. */
function Finder({ name, file, onFound }: { name: string; file: ListedFile; onFound(place: Place): void }): ReactNode {
  const ask = useContext(AskContext);
  const offset = useRef(0);
  const [isMissing, setMissing] = useState(false);

  async function findNext(text: string): Promise<void> {
    const place = await ask("find", { file: file.key, text, offset: offset.current });
    setMissing(place === undefined);
    if (place === undefined) return;
    offset.current = place.range[1];
    onFound(place);
  }

  return (
    <>
      <output className="xp-warning">{isMissing && "No match"}</output>
      <input
        type="search"
        className="xp-find"
        aria-label={`Find in ${name}`}
        placeholder="Find"
        onChange={(): void => {
          offset.current = 0;
          setMissing(false);
        }}
        onKeyDown={({ key, currentTarget: { value } }): void => {
          if (key === "Enter" && value !== "") void findNext(value);
        }}
      />
    </>
  );
}

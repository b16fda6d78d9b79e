import { type MouseEvent, type ReactNode, useRef } from "react";
import type { ListedFile, Place, ResultSummary } from "../protocol.js";
import { CodePane } from "./code-pane.js";
import type { Selecting, Selection } from "./use-selection.js";

export interface Editor {
  /** The address that opens a place. */
  urlOf(path: string, line: number, column: number): string;
  open(url: string): void;
}

interface OriginPaneProps {
  result: ResultSummary;
  selection: Selection;
  selecting: Selecting;
  editor: Editor;
}

const LINE_STEPS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1, PageUp: -15, PageDown: 15 };

export function StylesheetPane({ result, selection, selecting, editor }: OriginPaneProps): ReactNode {
  const { stylesheet: { place, reveal } = {}, written } = selection;
  const file = place?.file ?? result.stylesheets[0];
  const isListed = result.stylesheets.some(({ key }) => key === file?.key);
  const files = isListed || file === undefined ? result.stylesheets : [file, ...result.stylesheets];
  /** Keys come faster than answers. */
  const ahead = useRef<{ of: Place | undefined; line: number }>(undefined);

  function onKey(key: string): boolean {
    if (key === "Enter") selecting.nextWritten();
    else if (key in LINE_STEPS && file) {
      const from = ahead.current !== undefined && ahead.current.of === place ? ahead.current.line : (place?.line ?? 0);
      ahead.current = { of: place, line: Math.max(1, from + LINE_STEPS[key]) };
      selecting.chooseLine(file.key, ahead.current.line);
    } else return false;
    return true;
  }

  const heading = (
    <>
      {files.length > 1 && (
        <select
          aria-label="Module"
          value={file?.key}
          onChange={({ target }): void => selecting.chooseLine(target.value, 1)}
        >
          {files.map(({ key, name }) => (
            <option key={key} value={key}>
              {name === baseName(name) ? name : `${baseName(name)} (${name.slice(0, -baseName(name).length - 1)})`}
            </option>
          ))}
        </select>
      )}
      <EditorLink file={file} place={place} editor={editor} isShort={files.length > 1} />
    </>
  );
  return (
    <CodePane
      title="Stylesheet"
      name="XSLT"
      heading={heading}
      help="↑ ↓ choose a line. Enter goes to what it wrote."
      file={file}
      chosen={place?.range}
      reveal={reveal}
      onChoose={({ line }): void => file && selecting.chooseLine(file.key, line)}
      onFound={(found): void => selecting.chooseLine(found.file.key, found.line)}
      onKey={onKey}
    >
      {written && (
        <footer>
          <output aria-label="Written">
            Line {written.place.line} wrote{" "}
            {written.count === 0 ? "nothing visible in the result" : places(written.count)}
            {written.count > written.ranges.length && `, of which the first ${written.ranges.length} are marked`}.
          </output>
          {written.count > 0 && (
            <button type="button" onClick={selecting.nextWritten}>
              Go to next
            </button>
          )}
        </footer>
      )}
    </CodePane>
  );
}

function places(count: number): string {
  return count === 1 ? "1 place" : `${count.toLocaleString("en")} places`;
}

export function DocumentPane({ result, selection, selecting, editor }: OriginPaneProps): ReactNode {
  const { place, reveal } = selection.document ?? {};
  const file = place?.file ?? result.document;
  return (
    <CodePane
      title="Document"
      name="XML"
      heading={<EditorLink file={file} place={place} editor={editor} />}
      file={file}
      chosen={place?.range}
      reveal={reveal}
      onFound={selecting.showInDocument}
    />
  );
}

/** A file in a package has a long path, of which the end says most. */
export function baseName(name: string): string {
  return name.replace(/^.*[/\\]/, "");
}

function EditorLink(props: { file?: ListedFile; place?: Place; editor: Editor; isShort?: boolean }): ReactNode {
  const { file, place, editor, isShort } = props;
  if (file === undefined) return null;
  const line = place ? `:${place.line}` : "";
  const label = isShort ? `line ${place?.line ?? 1}` : baseName(file.name) + line;
  if (file.path === undefined) return <code className="xp-place">{label}</code>;
  const url = editor.urlOf(file.path, place?.line ?? 1, place?.column ?? 1);
  const name = `Open ${file.name}${line} in the editor`;

  function onClick(event: MouseEvent): void {
    event.preventDefault();
    editor.open(url);
  }

  return (
    <a className="xp-place" href={url} aria-label={name} title={name} onClick={onClick}>
      {label} ↗
    </a>
  );
}

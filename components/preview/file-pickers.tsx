import type { ReactNode } from "react";
import type { Pair, ProjectFiles } from "./choice.js";

interface FilePickersProps {
  pair: Pair;
  files: ProjectFiles;
  /** What usually goes with the document. */
  suggested: readonly string[];
  onDocument(document: string): void;
  onStylesheets(stylesheets: readonly string[]): void;
}

const NAMED = "(named in the document)";

export function FilePickers({ pair, files, suggested, onDocument, onStylesheets }: FilePickersProps): ReactNode {
  const { document, stylesheets } = pair;
  const [first = "", ...later] = stylesheets;
  const isUsual = suggested.join() === stylesheets.join();
  return (
    <>
      <label htmlFor="xp-document">
        <span>Document</span>
        <FileList
          label="Document"
          id="xp-document"
          shortcut="d"
          value={document}
          paths={files.documents}
          onPick={onDocument}
        />
      </label>
      {!isUsual && suggested.length > 0 && (
        <button type="button" className="xp-button" onClick={(): void => onStylesheets(suggested)}>
          Use its usual {suggested.join(", then ")}
        </button>
      )}
      <div className="xp-stages">
        {first !== "" && (
          <button
            type="button"
            className="xp-button xp-add"
            onClick={() => onStylesheets([...stylesheets, later.at(-1) ?? first])}
          >
            + Add a stage
          </button>
        )}
        <label htmlFor="xp-stylesheet">
          <span>Stylesheet</span>
          <FileList
            label="Stylesheet"
            id="xp-stylesheet"
            shortcut="s"
            value={first}
            paths={["", ...files.stylesheets]}
            onPick={(path): void => onStylesheets(path === "" ? [] : [path, ...later])}
          />
        </label>
        {later.map((value, index) => (
          <div className="xp-stage" key={index}>
            <FileList
              label={`Stage ${index + 2}`}
              value={value}
              paths={files.stylesheets}
              onPick={(path): void => onStylesheets(stylesheets.with(index + 1, path))}
            />
            <button
              type="button"
              aria-label={`Remove stage ${index + 2}`}
              onClick={(): void => onStylesheets(stylesheets.toSpliced(index + 1, 1))}
            >
              ✕
            </button>
          </div>
        ))}
      </div>
    </>
  );
}

interface FileListProps {
  label: string;
  id?: string;
  shortcut?: string;
  value: string;
  paths: readonly string[];
  onPick(path: string): void;
}

function FileList({ label, id, shortcut, value, paths, onPick }: FileListProps): ReactNode {
  return (
    <select
      id={id}
      aria-label={label}
      // biome-ignore lint/a11y/noAccessKey: a tool for developers, who switch files all day
      accessKey={shortcut}
      value={value}
      onChange={({ target }) => onPick(target.value)}
    >
      {!paths.includes(value) && <option value={value}>{value ? `${value} (not found)` : "(none)"}</option>}
      {paths.map((path) => (
        <option key={path} value={path}>
          {path || NAMED}
        </option>
      ))}
    </select>
  );
}

import { type ReactNode, useState } from "react";
import type { ResultSummary } from "../protocol.js";
import type { View } from "../query.js";
import { CodePane } from "./code-pane.js";
import { Chain, XPathBox } from "./context-panes.js";
import { DocumentPane, type Editor, StylesheetPane } from "./origin-panes.js";
import { PagePane } from "./page-pane.js";
import { ProfilePane } from "./profile-pane.js";
import { Splitter } from "./splitter.js";
import { STEP_HELP, stepByKey, Trail } from "./trail.js";
import { useSelection } from "./use-selection.js";

interface PanesProps {
  result: ResultSummary;
  view: View;
  editor: Editor;
  /** They keep their state while an error is shown in their place. */
  isHidden: boolean;
  onQuery(query: URLSearchParams, wasForm: boolean): void;
  onWarnings(warnings: readonly string[]): void;
}

const NONE: readonly number[] = [];

/** The result above, and below it where the chosen part came from. */
export function Panes({ result, view, editor, isHidden, onQuery, onWarnings }: PanesProps): ReactNode {
  const [selection, selecting] = useSelection();
  const [share, setShare] = useState(50);
  const { origin, written } = selection;
  const shared = { result, selection, selecting, editor };
  return (
    <div className="xp-panes" hidden={isHidden}>
      <div className="xp-result" style={{ flexGrow: share }}>
        {(view === "both" || view === "page") && (
          <PagePane
            result={result}
            chosen={origin?.element}
            written={written?.elements ?? NONE}
            reveal={selection.inPage}
            onPoint={(spot): void => selecting.point(spot, "page")}
            onChoose={(spot): void => selecting.choose(spot, "page")}
            onQuery={onQuery}
            onWarnings={onWarnings}
          />
        )}
        {(view === "both" || view === "source") && (
          <CodePane
            title="Source"
            help={result.isTraced ? STEP_HELP : undefined}
            file={result.file}
            isMarkup={result.isMarkup}
            chosen={origin?.range}
            written={written?.ranges}
            reveal={selection.inSource}
            onPoint={(position): void => selecting.point(position && { offset: position.offset }, "source")}
            onChoose={({ offset }): void => selecting.choose({ offset }, "source")}
            onFound={(place): void =>
              result.isTraced
                ? selecting.choose({ offset: place.range[0] }, "elsewhere")
                : selecting.showInSource(place)
            }
            onKey={(key): boolean => result.isTraced && stepByKey(key, selection, selecting)}
          />
        )}
        {view === "profile" && <ProfilePane selecting={selecting} />}
      </div>
      {result.isTraced && (
        <>
          <Splitter share={share} onChange={setShare} />
          <div className="xp-origin" style={{ flexGrow: 100 - share }}>
            <Trail selection={selection} selecting={selecting} />
            <StylesheetPane {...shared} />
            <DocumentPane {...shared} />
            <div className="xp-context">
              <Chain selection={selection} selecting={selecting} />
              <XPathBox selection={selection} selecting={selecting} />
            </div>
          </div>
        </>
      )}
    </div>
  );
}

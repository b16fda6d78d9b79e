"use client";

import { useRouter } from "next/navigation.js";
import { type ReactNode, useOptimistic, useState, useTransition } from "react";
import type { Summary, Transport } from "../../lib/inspector/protocol.js";
import { Switch } from "../../lib/inspector/view/switch.js";
import { Workbench } from "../../lib/inspector/view/workbench.js";
import { type Choice, type Pair, type ProjectFiles, queryOf } from "./choice.js";
import { FilePickers } from "./file-pickers.js";

interface NextWorkbenchProps {
  choice: Choice;
  /** What ran: the choice, with suggestions for what it leaves open. */
  pair: Pair;
  suggested: readonly string[];
  files: ProjectFiles;
  summary: Summary;
  error: ReactNode;
  transport: Transport;
}

/** The endpoint of Next's own overlay. */
function editorUrl(file: string, line: number, column: number): string {
  const query = new URLSearchParams({ file, line1: String(line), column1: String(column) });
  return `${process.env.__NEXT_ROUTER_BASEPATH ?? ""}/__nextjs_launch-editor?${query}`;
}

export function NextWorkbench(props: NextWorkbenchProps): ReactNode {
  const { pair: ran, suggested, files, summary, error, transport } = props;
  const router = useRouter();
  const [inUrl, showChoice] = useOptimistic(props.choice);
  const [isPending, startTransition] = useTransition();
  const [view, setView] = useState(inUrl.view);
  const choice = { ...inUrl, view };
  const pair = { document: choice.document ?? ran.document, stylesheets: choice.stylesheets ?? ran.stylesheets };

  function choose(change: Partial<Choice>): void {
    const next = { ...choice, document: pair.document, ...change };
    startTransition((): void => {
      showChoice(next);
      router.replace(queryOf(next), { scroll: false });
    });
  }

  function chooseStylesheets(stylesheets: readonly string[]): void {
    const keepsOne = stylesheets.some((path) => pair.stylesheets.includes(path));
    choose({ stylesheets, params: keepsOne ? choice.params : {} });
  }

  const settings = (
    <>
      <Switch
        label="Output as"
        value={choice.output}
        values={["component", "document"]}
        onPick={(output): void => choose({ output })}
      />
      {choice.output === "component" && (
        <Switch
          label="Isolate"
          value={choice.isolate ?? "none"}
          values={["none", "styles", "frame"]}
          onPick={(isolate): void => choose({ isolate: isolate === "none" ? undefined : isolate })}
        />
      )}
    </>
  );
  return (
    <Workbench
      summary={summary}
      error={error}
      files={
        <FilePickers
          pair={pair}
          files={files}
          suggested={suggested}
          onDocument={(document): void => choose({ document })}
          onStylesheets={chooseStylesheets}
        />
      }
      settings={settings}
      documentKey={ran.document}
      stylesheetKey={ran.stylesheets.join()}
      isBusy={isPending}
      params={choice.params}
      view={view}
      // Parameters belong to a stylesheet, so setting one makes a suggested stylesheet the chosen one.
      onParams={(params): void => choose({ params, stylesheets: pair.stylesheets })}
      onView={(picked): void => {
        setView(picked);
        // The router would run the transform again.
        history.replaceState(null, "", queryOf({ ...choice, view: picked }));
      }}
      transport={transport}
      onExpired={router.refresh}
      editorUrl={editorUrl}
      editorMethod="GET"
    />
  );
}

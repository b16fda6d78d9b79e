// The entry point of the bundle that `xml-transform preview` serves.
import { type ReactNode, useEffect, useState } from "react";
import { createRoot } from "react-dom/client";
import { type CommandRun, ROUTES } from "../command-routes.js";
import type { Transport } from "../protocol.js";
import { readParams, readView, writeQuery } from "../query.js";
import { Workbench } from "./workbench.js";

async function post(url: string, body: unknown): Promise<string> {
  const response = await fetch(url, { method: "POST", body: JSON.stringify(body) });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}

const transport: Transport = async (id, questions) => (await post(ROUTES.ask, { id, questions })) || undefined;

function editorUrl(file: string, line: number, column: number): string {
  return `${ROUTES.editor}?${new URLSearchParams({ file, line: String(line), column: String(column) })}`;
}

function CommandPage(): ReactNode {
  const [params, setParams] = useState(() => readParams(new URLSearchParams(location.search)));
  const [view, setView] = useState(() => readView(new URLSearchParams(location.search)));
  /** The server names a new one after each change to a file. */
  const [version, setVersion] = useState<string>();
  const [run, setRun] = useState<CommandRun>();
  const [isBusy, setBusy] = useState(true);

  useEffect(() => history.replaceState(null, "", writeQuery(view, params)), [view, params]);
  useEffect(() => {
    const events = new EventSource(ROUTES.events);
    events.onmessage = ({ data }): void => setVersion(data);
    return (): void => events.close();
  }, []);
  useEffect(() => {
    if (version === undefined) return;
    let isWanted = true;
    setBusy(true);
    const query = writeQuery("both", params);
    void post(ROUTES.run + query, {})
      .then(JSON.parse, (error: Error) => ({ summary: { id: "", messages: [] }, files: [], error: error.message }))
      .then((answer: CommandRun): void => {
        if (!isWanted) return;
        setRun(answer);
        setBusy(false);
      });
    return (): void => {
      isWanted = false;
    };
  }, [version, params]);

  if (run === undefined) return <p>Running the transform…</p>;
  return (
    <Workbench
      summary={run.summary}
      error={
        run.error && (
          <div role="alert" className="xp-failure">
            {run.error}
          </div>
        )
      }
      files={
        <fieldset>
          <legend>Files</legend>
          <code style={{ whiteSpace: "pre-wrap" }}>{run.files.join("\n→ ")}</code>
          <a className="xp-button" href="/">
            The result alone
          </a>
        </fieldset>
      }
      documentKey=""
      stylesheetKey=""
      isBusy={isBusy}
      params={params}
      view={view}
      onParams={setParams}
      onView={setView}
      transport={transport}
      onExpired={(): void => setParams({ ...params })}
      editorUrl={editorUrl}
      editorMethod="POST"
    />
  );
}

createRoot(document.body.appendChild(document.createElement("div"))).render(<CommandPage />);

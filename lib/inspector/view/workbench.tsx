// This folder is the inspector in the browser. Next bundles it from here, and the build bundles it for the command.
import { type FormEvent, type ReactNode, useEffect, useMemo, useRef, useState } from "react";
import { messageOf } from "../../base/failure.js";
import type { Message, Summary, Transport } from "../protocol.js";
import { type Params, VIEWS, type View } from "../query.js";
import { AskContext, createAsk } from "./asking.js";
import type { Editor } from "./origin-panes.js";
import { Panes } from "./panes.js";
import { Parameters } from "./parameters.js";
import { WORKBENCH_CSS } from "./styles.js";
import { Switch } from "./switch.js";

export interface WorkbenchProps {
  summary: Summary;
  /** Shown in place of a result. */
  error: ReactNode;
  /** The host's own controls, before and after the parameters. */
  files: ReactNode;
  settings?: ReactNode;
  /** What is chosen in the panes is forgotten when one of these changes, and the parameters with the second. */
  documentKey: string;
  stylesheetKey: string;
  isBusy: boolean;
  params: Params;
  view: View;
  onParams(params: Params): void;
  onView(view: View): void;
  transport: Transport;
  /** The server no longer has the run. */
  onExpired(): void;
  editorUrl: Editor["urlOf"];
  editorMethod: "GET" | "POST";
}

export function Workbench(props: WorkbenchProps): ReactNode {
  const { summary, error, params, view, transport, onParams } = props;
  const root = useRef<HTMLDivElement>(null);
  const [pageWarnings, setPageWarnings] = useState<readonly string[]>([]);
  const [notice, setNotice] = useState("");
  // The last good run stays behind an error, so that mending that brings back the same place.
  const [good, setGood] = useState(summary);
  if (summary.result && summary !== good) setGood(summary);
  const lastQuery = useRef(new URLSearchParams());
  const onExpired = useRef(props.onExpired);
  const ask = useMemo(() => {
    const onFailure = (cause?: unknown): void =>
      cause === undefined ? onExpired.current() : setNotice(`The server gave no answer: ${messageOf(cause)}`);
    return createAsk(good.id, transport, onFailure);
  }, [good.id, transport]);
  useEffect(() => {
    // Another run would fail too, and the panes are hidden.
    onExpired.current = summary.result ? props.onExpired : (): void => {};
  });
  useEffect(() => coverPage(root.current), []);

  function onQuery(query: URLSearchParams, wasForm: boolean): void {
    const isDeclared = (name: string): boolean => summary.parameters?.some((other) => other.name === name) === true;
    const others = [...new Set(query.keys())].filter((name) => !isDeclared(name));
    const values = [...query].filter(([name]) => isDeclared(name));
    const unsent = wasForm ? "The preview sends no form: its fields set the parameters. " : "";
    setNotice(unsent + (others.length > 0 ? `The stylesheet has no parameter ${others.join(", ")}.` : ""));
    if (values.length === 0 && query.size > 0) return;
    // As on the site, a query takes the place of the one before. What the author typed stays.
    const typed = Object.entries(params).filter(([name, value]) => lastQuery.current.get(name) !== value);
    lastQuery.current = query;
    // Of several values for one name, a stylesheet gets the first.
    onParams(Object.fromEntries([...typed, ...values.reverse()]));
  }

  async function openEditor(url: string): Promise<void> {
    const response = await fetch(url, { method: props.editorMethod }).catch(() => undefined);
    setNotice(response?.ok ? "" : "The editor could not be opened. The terminal may say why.");
  }

  const warnings = summary.result ? pageWarnings.map((text): Message => ({ kind: "warning", text })) : [];
  return (
    <div className="xp" ref={root}>
      <style>{WORKBENCH_CSS}</style>
      <aside>
        <h1>XSLT preview</h1>
        <form className="xp-controls" aria-busy={props.isBusy} onSubmit={(event: FormEvent) => event.preventDefault()}>
          {props.files}
          <Parameters key={props.stylesheetKey} declared={summary.parameters} values={params} onChange={onParams} />
          <Switch label="Show" value={view} values={VIEWS} onPick={props.onView} />
          {props.settings}
        </form>
        {summary.result && (
          <dl aria-label="Timings">
            {summary.result.facts.map(([name, value]) => (
              <div key={name}>
                <dt>{name}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
        )}
      </aside>
      <div className="xp-main" data-busy={props.isBusy}>
        {error}
        {good.result && (
          <AskContext value={ask}>
            <Panes
              key={`${props.documentKey} ${props.stylesheetKey}`}
              result={good.result}
              view={view}
              editor={{ urlOf: props.editorUrl, open: openEditor }}
              isHidden={summary.result === undefined}
              onQuery={onQuery}
              onWarnings={setPageWarnings}
            />
          </AskContext>
        )}
        <Messages messages={[...summary.messages, ...warnings]} notice={notice} />
      </div>
    </div>
  );
}

/** The preview lies over the application's layout, whose links must then be out of the keyboard's way too. */
function coverPage(preview: HTMLElement | null): () => void {
  const covered: HTMLElement[] = [];
  for (let inner = preview; inner?.parentElement && inner !== document.body; inner = inner.parentElement) {
    for (const other of inner.parentElement.children) {
      // Next's own overlay is a custom element, in a `script`.
      if (other instanceof HTMLElement && other !== inner && !other.inert && !other.matches("script, nextjs-portal"))
        covered.push(other);
    }
  }
  for (const element of covered) element.inert = true;
  return (): void => {
    for (const element of covered) element.inert = false;
  };
}

function Messages({ messages, notice }: { messages: readonly Message[]; notice: string }): ReactNode {
  return (
    <section className="xp-messages" aria-label="Messages" aria-live="polite">
      <h2>Messages ({messages.length})</h2>
      <ol>
        {notice && <li className="xp-warning">{notice}</li>}
        {messages.length === 0 && !notice && <li className="xp-quiet">What xsl:message writes appears here.</li>}
        {messages.map(({ kind, text }, index) => (
          <li key={index} className={`xp-${kind}`}>
            {text}
          </li>
        ))}
      </ol>
    </section>
  );
}

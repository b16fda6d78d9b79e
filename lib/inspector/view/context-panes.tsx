// What was going on when the chosen part was written: the chain of templates, and XPath at the context node.
import { type ReactNode, useState } from "react";
import { useAnswer } from "./asking.js";
import { baseName } from "./origin-panes.js";
import type { Selecting, Selection } from "./use-selection.js";

interface ContextProps {
  selection: Selection;
  selecting: Selecting;
}

const TYPING_PAUSE_MS = 150;

export function Chain({ selection: { origin, call }, selecting }: ContextProps): ReactNode {
  return (
    <section className="xp-pane xp-chain" aria-label="Templates">
      <header>
        <h2>Templates</h2>
      </header>
      {origin === undefined && <p className="xp-quiet">The templates that led to the chosen part appear here.</p>}
      <ol className="xp-list">
        {origin?.chain.map(({ template, stylesheet, node, madeTheNode }, index) => (
          <li key={index}>
            {madeTheNode && <p className="xp-quiet">Its context node was made by</p>}
            <button
              type="button"
              aria-current={index === call}
              title={node}
              onClick={() => selecting.chooseCall(index)}
            >
              <span>{template}</span>{" "}
              {stylesheet && <span className="xp-quiet">{`${baseName(stylesheet.file.name)}:${stylesheet.line}`}</span>}
            </button>
          </li>
        ))}
        {origin !== undefined && origin.omittedCalls > 0 && (
          <li>
            <p className="xp-quiet">and {origin.omittedCalls} more</p>
          </li>
        )}
      </ol>
    </section>
  );
}

export function XPathBox({ selection: { origin, call }, selecting }: ContextProps): ReactNode {
  const [expression, setExpression] = useState("");
  const spot = origin && { part: origin.part, attribute: origin.attribute };
  const isAsked = expression.trim() !== "";
  const answer = useAnswer("evaluate", isAsked ? { spot, call, expression } : undefined, TYPING_PAUSE_MS);
  const evaluation = isAsked ? answer : undefined;
  const node = origin?.chain[call]?.node ?? "/";
  return (
    <section className="xp-pane xp-xpath" aria-label="XPath">
      <header>
        <h2>XPath</h2>
        <code className="xp-place" title={node}>
          at {node}
        </code>
      </header>
      <input
        aria-label="XPath expression"
        aria-invalid={evaluation?.isError === true}
        placeholder="An expression, such as count(*)"
        spellCheck={false}
        autoComplete="off"
        value={expression}
        onChange={({ target }): void => setExpression(target.value)}
      />
      <output className={evaluation?.isError ? "xp-warning" : "xp-quiet"}>{evaluation?.heading}</output>
      <ol className="xp-list">
        {evaluation?.items.map(({ text, path, place }, index) => (
          <li key={index}>
            {place ? (
              <button type="button" title={path} onClick={(): void => selecting.showInDocument(place)}>
                <span className="hljs-name">{path?.replace(/^.*\/(?=.)/, "")}</span> {text}
              </button>
            ) : (
              <p>{text}</p>
            )}
          </li>
        ))}
      </ol>
    </section>
  );
}

import { fileURLToPath } from "node:url";
import { connection } from "next/server.js";
import { type ReactNode, Suspense } from "react";
import { XmlTransformError } from "../../lib/base/errors.js";
import type { CommonOptions, TimedResult } from "../../lib/core/internal.js";
import { findProjectFiles } from "../../lib/next/project-files.js";
import { escapeHtmlText } from "../../lib/output/escape.js";
import { highlightMarkup } from "../../lib/output/highlight.js";
import { ErrorPanel } from "../error-panel.js";
import { type Choice, readChoice, type SearchParams } from "./choice.js";
import { Controls } from "./controls.js";
import { PageFrame } from "./page-frame.js";
import { type PreviewOutcome, runChoice } from "./run-choice.js";
import { PREVIEW_CSS } from "./styles.js";

export interface XmlPreviewProps extends CommonOptions {
  /** The page's own `searchParams`. */
  searchParams: Promise<SearchParams>;
  /** The URLs of CSS files that the application's layout would give a result. */
  css?: readonly string[];
}

/** Colouring more would hold up each save. */
const MOST_HIGHLIGHTED = 100_000;

const BLOCK_AFTER_TAG =
  /&gt;<\/span><span class="hljs-tag(?=">&lt;<span class="hljs-name">(?:div|p|h\d|[uod]l|li|d[dt]|table|thead|tbody|t[rdh]|section|form|option)<)/gi;

/** Under `cacheComponents`, what depends on the request must lie inside Suspense. */
export function renderPreview(props: XmlPreviewProps): ReactNode {
  return (
    <Suspense>
      <Workbench {...props} />
    </Suspense>
  );
}

async function Workbench({ searchParams, css = [], ...defaults }: XmlPreviewProps): Promise<ReactNode> {
  await connection();
  if (searchParams === undefined) {
    const reason =
      "XmlPreview has no searchParams. Pass it the page's own: <XmlPreview searchParams={searchParams} />.";
    return <ErrorPanel error={new XmlTransformError("invalid-options", reason)} />;
  }
  const root = defaults.root instanceof URL ? fileURLToPath(defaults.root) : (defaults.root ?? process.cwd());
  const files = {
    documents: conventionalFirst(findProjectFiles(root, "*.{xml,rss,atom}"), "xml/"),
    stylesheets: conventionalFirst(findProjectFiles(root, "*.{xsl,xslt}"), "xsl/"),
  };
  const choice = readChoice(await searchParams, files);
  const run = await runChoice(choice, defaults, css);
  return (
    <div className="xp">
      <style>{PREVIEW_CSS}</style>
      <aside>
        <h1>XSLT preview</h1>
        <Controls choice={choice} files={files} parameters={run.parameters} />
        {run.result && <Facts result={run.result} />}
      </aside>
      <div className="xp-main">
        {run.error && <ErrorPanel error={run.error} />}
        {run.result && <Panes result={run.result} choice={choice} page={run.page ?? ""} />}
        <Messages messages={run.messages} />
      </div>
    </div>
  );
}

function conventionalFirst(paths: readonly string[], folder: string): string[] {
  return paths.toSorted((a, b) => Number(b.startsWith(folder)) - Number(a.startsWith(folder)));
}

function Panes({ result, choice, page }: { result: TimedResult; choice: Choice; page: string }): ReactNode {
  const { text, method } = result;
  const head = method === "text" ? "" : text.slice(0, MOST_HIGHLIGHTED);
  const source = highlighted(head) + escapeHtmlText(text.slice(head.length));
  return (
    <div className="xp-panes">
      {choice.view !== "source" && (
        <section aria-label="Page">
          <h2>Page</h2>
          <PageFrame key={choice.document} html={page} />
        </section>
      )}
      {choice.view !== "page" && (
        <section aria-label="Source">
          <h2>Source</h2>
          {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it must scroll by keyboard */}
          <pre tabIndex={0} dangerouslySetInnerHTML={{ __html: source }} />
        </section>
      )}
    </div>
  );
}

/** A block that follows a tag on the same line is shown on a new one, by CSS, so that a copy has the exact text. */
function highlighted(markup: string): string {
  return highlightMarkup(markup).replace(BLOCK_AFTER_TAG, "$& xp-block");
}

function Facts({ result }: { result: TimedResult }): ReactNode {
  const { timings, mediaType, encoding, files } = result;
  const kilobytes = (bytes: number): string => `${(bytes / 1000).toFixed(1)} kB`;
  const facts = [
    ["Read", `${timings.read.toFixed(1)} ms`],
    ["Compile", `${timings.compile.toFixed(1)} ms`],
    ["Transform", `${timings.transform.toFixed(1)} ms`],
    ["Size", kilobytes(result.bytes().length)],
    ["Type", `${mediaType}, ${encoding}`],
    ...[...files].map(([path, content]) => [`File ${path}`, kilobytes(Buffer.byteLength(content))]),
  ];
  return (
    <dl aria-label="Timings">
      {facts.map(([name, value]) => (
        <div key={name}>
          <dt>{name}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}

function Messages({ messages }: Pick<PreviewOutcome, "messages">): ReactNode {
  return (
    <section className="xp-messages" aria-label="Messages" aria-live="polite">
      <h2>Messages ({messages.length})</h2>
      {messages.length === 0 && <p className="xp-quiet">What xsl:message writes appears here.</p>}
      <ol>
        {messages.map(({ kind, text }, index) => (
          <li key={index} className={`xp-${kind}`}>
            {text}
          </li>
        ))}
      </ol>
    </section>
  );
}

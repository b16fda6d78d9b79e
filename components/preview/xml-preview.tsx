import { fileURLToPath } from "node:url";
import { connection } from "next/server.js";
import { type ReactNode, Suspense } from "react";
import { XmlTransformError } from "../../lib/base/errors.js";
import type { TransformOptions } from "../../lib/core/index.js";
import { type CommonOptions, mergeOptions, parseDocument } from "../../lib/core/internal.js";
import { type Inspected, inspect } from "../../lib/inspector/inspect.js";
import { keep } from "../../lib/inspector/kept-inspections.js";
import { transformFailure } from "../../lib/next/failures.js";
import { findProjectFiles } from "../../lib/next/project-files.js";
import { unwrapNode } from "../../lib/xml/node-handle.js";
import { stylesheetHref } from "../../lib/xml/stylesheet-instruction.js";
import { ErrorPanel } from "../error-panel.js";
import { askServer } from "./ask-server.js";
import { type Choice, type Pair, type ProjectFiles, readChoice, type SearchParams } from "./choice.js";
import { findNamedPairs } from "./named-pairs.js";
import { NextWorkbench } from "./next-workbench.js";
import { previewPage } from "./preview-page.js";
import { suggestStylesheets } from "./suggestions.js";
import { watchProject } from "./watch-project.js";

export interface XmlPreviewProps extends CommonOptions {
  /** The page's own `searchParams`. */
  searchParams: Promise<SearchParams>;
  /** The URLs of CSS files that the application's layout would give a result. */
  css?: readonly string[];
}

/** Under `cacheComponents`, what depends on the request must lie inside Suspense. */
export function renderPreview(props: XmlPreviewProps): ReactNode {
  return (
    <Suspense>
      <Preview {...props} />
    </Suspense>
  );
}

async function Preview({ searchParams, css = [], ...defaults }: XmlPreviewProps): Promise<ReactNode> {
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
  watchProject(process.cwd());
  const choice = readChoice(await searchParams);
  const pairs = findNamedPairs(process.cwd(), files);
  const usual = pairs.find(({ stylesheets }) => stylesheets.join() === choice.stylesheets?.join()) ?? pairs[0];
  const document = choice.document ?? usual?.document ?? files.documents[0] ?? "";
  const hasOwn = files.documents.includes(document) && (await namesStylesheet(document, defaults));
  const suggested = hasOwn ? [] : suggestStylesheets(document, pairs, files.stylesheets);
  const pair = { document, stylesheets: choice.stylesheets ?? suggested };
  const inspected = refuseUnlisted(pair, files) ?? (await inspectPair(pair, choice, defaults, css));
  keep(inspected);
  return (
    <NextWorkbench
      choice={choice}
      pair={pair}
      suggested={suggested}
      files={files}
      summary={inspected.summary}
      error={"error" in inspected && <ErrorPanel error={transformFailure(inspected.error)} />}
      transport={askServer}
    />
  );
}

function conventionalFirst(paths: readonly string[], folder: string): string[] {
  return paths.toSorted((a, b) => Number(b.startsWith(folder)) - Number(a.startsWith(folder)));
}

async function namesStylesheet(documentSource: string, defaults: CommonOptions): Promise<boolean> {
  const { root, resolver, catalog, xinclude, allow, fetchOptions, limits } = defaults;
  const reading = { root, resolver, catalog, xinclude, allow, fetchOptions, limits };
  // The run will meet the same error, and show it.
  const node = unwrapNode(await parseDocument({ documentSource, ...reading }).catch(() => undefined));
  return node !== undefined && stylesheetHref(node.tree) !== undefined;
}

/** Only listed files can be chosen, so a link cannot make the preview show any other. */
function refuseUnlisted({ document, stylesheets }: Pair, files: ProjectFiles): Inspected | undefined {
  const [kind, path] =
    document !== "" && !files.documents.includes(document)
      ? ["document", document]
      : ["stylesheet", stylesheets.find((stylesheet) => !files.stylesheets.includes(stylesheet))];
  if (path === undefined) return undefined;
  const error = new XmlTransformError("not-found", `The project has no ${kind} ${path}. Pick one from the list.`);
  return { error, summary: { id: "", messages: [] } };
}

function inspectPair(pair: Pair, choice: Choice, defaults: CommonOptions, css: readonly string[]): Promise<Inspected> {
  const options = mergeOptions<TransformOptions>(defaults, {
    documentSource: pair.document || undefined,
    transformSource: pair.stylesheets.length > 0 ? pair.stylesheets : undefined,
    params: choice.params,
  });
  const mode = { embedded: choice.output === "component" };
  return inspect(options, mode, (result, warn) => previewPage(result, { choice, options, css, warn }));
}

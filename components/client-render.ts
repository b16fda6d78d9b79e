// One run of `ClientXmlTransform`, from its props to an outline of the result. It imports no compiler.
import { invalidOptions } from "../lib/base/option-rules.js";
import { withoutPauses } from "../lib/base/pacer.js";
import { andThen, attempt, type MaybePromise } from "../lib/base/pending.js";
import type { TransformOptions } from "../lib/core/index.js";
import { runSteps } from "../lib/core/pipeline.js";
import { outlineHtml } from "../lib/react/render-html.js";
import type { ResultNode } from "../lib/react/result-nodes.js";
import { keeping } from "../lib/sanitize/types.js";
import { Session } from "../lib/sources/session.js";
import type { RenderOptions } from "./render-options.js";

/** Of the components, a run needs only the names. */
export type ClientOptions = TransformOptions & Pick<RenderOptions, "sanitize"> & { readonly mapped: readonly string[] };

export type Outcome = { readonly nodes: readonly ResultNode[] } | { readonly error: unknown };

/** The server's render and the browser's must agree, and a browser has neither the server's files nor a compiler. */
const SERVER_ONLY: Readonly<Record<string, string>> = {
  documentSource: "Read the document in a server component or in getStaticProps, and pass its text as documentContent.",
  transformSource: "Import the stylesheet, and pass it as transform.",
  transformContent: "Put the stylesheet in a file, import it, and pass it as transform.",
  ...Object.fromEntries(
    ["isolate", "frameProps", "assetBase", "schemaSource", "schemaPhase", "children"].map((name) => [
      name,
      "Use XmlTransform in a server component.",
    ]),
  ),
};

function outline({ mapped, sanitize, ...options }: ClientOptions): MaybePromise<ResultNode[]> {
  for (const [name, advice] of Object.entries(SERVER_ONLY))
    if (Reflect.get(options, name) !== undefined)
      throw invalidOptions(`ClientXmlTransform takes no ${name}. ${advice}`);
  const all = { ...options, sanitize: keeping(sanitize, mapped) } as TransformOptions;
  return andThen(runSteps(all, { embedded: true }, undefined), ({ text, method }) =>
    method === "text" ? [text] : outlineHtml(text, mapped, new Session(all)),
  );
}

/** It never rejects. A pause would make a browser fetch the module's second file, so there is none. */
export function outcomeOf(options: ClientOptions): MaybePromise<Outcome> {
  return attempt<Outcome>(
    () => withoutPauses(() => andThen(outline(options), (nodes) => ({ nodes }))),
    (error) => ({ error }),
  );
}

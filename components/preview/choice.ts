import { type Params, readParams, readView, type View, writeQuery } from "../../lib/inspector/query.js";

export type SearchParams = Readonly<Record<string, string | string[] | undefined>>;

/** What the author has picked. All of it is kept in the URL. */
export interface Choice {
  /** Absent, like `stylesheets`, until one is picked. The preview then suggests it. */
  document?: string;
  /** A pipeline. It is empty for the stylesheet that the document names. */
  stylesheets?: readonly string[];
  output: "component" | "document";
  /** The component's prop. */
  isolate?: "styles" | "frame";
  view: View;
  params: Params;
}

export interface ProjectFiles {
  documents: readonly string[];
  stylesheets: readonly string[];
}

/** A document, and the stylesheets that it goes through. */
export interface Pair {
  readonly document: string;
  readonly stylesheets: readonly string[];
}

export function readChoice(search: SearchParams): Choice {
  const query = new URLSearchParams(
    Object.entries(search).flatMap(([name, values]) => [values ?? []].flat().map((value) => [name, value])),
  );
  return {
    document: query.get("document") || undefined,
    stylesheets: query.has("stylesheet") ? query.getAll("stylesheet").filter(Boolean) : undefined,
    output: query.get("output") === "document" ? "document" : "component",
    isolate: (["styles", "frame"] as const).find((value) => value === query.get("isolate")),
    view: readView(query),
    params: readParams(query),
  };
}

export function queryOf({ document, stylesheets, output, isolate, view, params }: Choice): string {
  const query: [string, string][] = document ? [["document", document]] : [];
  for (const path of stylesheets?.length === 0 ? [""] : (stylesheets ?? [])) query.push(["stylesheet", path]);
  if (output !== "component") query.push(["output", output]);
  if (isolate !== undefined) query.push(["isolate", isolate]);
  return writeQuery(view, params, query);
}

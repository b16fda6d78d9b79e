export type SearchParams = Readonly<Record<string, string | string[] | undefined>>;

/** What the author has picked. All of it is kept in the URL. */
export interface Choice {
  document: string;
  /** Empty for the one that the document names. */
  stylesheet: string;
  output: "component" | "document";
  /** The component's prop. */
  isolate?: "styles" | "frame";
  view: "both" | "page" | "source";
  params: Readonly<Record<string, string>>;
}

export interface ProjectFiles {
  documents: readonly string[];
  stylesheets: readonly string[];
}

const PARAM_PREFIX = "param.";

function baseName(path: string): string {
  return path.replace(/^.*\/|\.\w+$/g, "");
}

/** staff.xsl goes with staff.xml, and article.xsl with the documents in articles/. */
export function stylesheetFor(document: string, stylesheets: readonly string[]): string | undefined {
  const folders = document.split("/").slice(0, -1).reverse();
  return [baseName(document), ...folders.flatMap((folder) => [folder, folder.replace(/s$/, "")])]
    .map((name) => stylesheets.find((stylesheet) => baseName(stylesheet) === name))
    .find((stylesheet) => stylesheet !== undefined);
}

/** Only listed files can be chosen, so a link cannot make the preview show any other. */
export function readChoice(search: SearchParams, { documents, stylesheets }: ProjectFiles): Choice {
  const oneOf = <Value extends string>(name: string, values: readonly Value[]): Value | undefined =>
    values.find((value) => value === search[name]);
  const document = oneOf("document", documents) ?? documents[0] ?? "";
  const params = Object.entries(search).flatMap(([name, value]): [string, string][] =>
    name.startsWith(PARAM_PREFIX) && typeof value === "string" ? [[name.slice(PARAM_PREFIX.length), value]] : [],
  );
  return {
    document,
    stylesheet: oneOf("stylesheet", ["", ...stylesheets]) ?? stylesheetFor(document, stylesheets) ?? "",
    output: oneOf("output", ["document"] as const) ?? "component",
    isolate: oneOf("isolate", ["styles", "frame"] as const),
    view: oneOf("view", ["page", "source"] as const) ?? "both",
    params: Object.fromEntries(params),
  };
}

export function queryOf({ document, stylesheet, output, isolate, view, params }: Choice): string {
  const query = new URLSearchParams({ document, stylesheet });
  if (output !== "component") query.set("output", output);
  if (isolate !== undefined) query.set("isolate", isolate);
  if (view !== "both") query.set("view", view);
  for (const [name, value] of Object.entries(params)) if (value !== "") query.set(PARAM_PREFIX + name, value);
  return `?${query.toString().replaceAll("%2F", "/")}`;
}

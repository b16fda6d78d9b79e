import { posix } from "node:path";
import type { Pair } from "./choice.js";

function baseName(path: string): string {
  return posix.parse(path).name;
}

/** How many folders lie between. The conventional xsl/ is next door to all. */
function distance(document: string, stylesheet: string): number {
  const steps = posix.relative(posix.dirname(`/${document}`), posix.dirname(`/${stylesheet}`)).split("/");
  const count = steps.filter(Boolean).length;
  return stylesheet.startsWith("xsl/") ? Math.min(count, 1.5) : count;
}

/** staff.xsl goes with staff.xml, and article.xsl with the documents in articles/. The nearest wins. */
function neighbourOf(document: string, stylesheets: readonly string[]): string | undefined {
  const folders = document.split("/").slice(0, -1).reverse();
  return [baseName(document), ...folders.flatMap((folder) => [folder, folder.replace(/s$/, "")])]
    .flatMap((name) => stylesheets.filter((stylesheet) => baseName(stylesheet) === name))
    .sort((a, b) => distance(document, a) - distance(document, b))[0];
}

/** For a document that names none itself. */
export function suggestStylesheets(
  document: string,
  pairs: readonly Pair[],
  stylesheets: readonly string[],
): readonly string[] {
  const named = pairs.filter((pair) => pair.document === document).map((pair) => pair.stylesheets);
  const neighbour = neighbourOf(document, stylesheets);
  // Where pages show the document in several ways, its neighbour is the likeliest of them.
  return named.find(([first]) => first === neighbour) ?? named[0] ?? (neighbour === undefined ? [] : [neighbour]);
}

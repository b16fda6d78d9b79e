// Writes the list of types and members in docs/csharp.md from the class library's own tables.
// Usage, after a build: member-list.mjs
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const PAGE = fileURLToPath(new URL("../../docs/csharp.md", import.meta.url));
const HEADING = "## Types and members\n";
const INTRODUCTION =
  "A type also has the members of those after its colon. `[]` is an indexer. This list is generated from the library's\ntables, by `node conformance/csharp/member-list.mjs`.";

function itemOf({ definition, name, parameters, bases }, entriesOf) {
  const names = [...entriesOf(definition).keys(), ...Object.keys(definition.values ?? {})]
    .filter((member) => /^\w+$/.test(member) && !/^(?:implicit|explicit)$/.test(member))
    .map((member) => (member === "this" ? "`[]`" : member === "new" ? "`new`" : member));
  const header = name + (parameters.length > 0 ? `<${parameters.join(", ")}>` : "");
  return `- \`${header}${bases.length > 0 ? ` : ${bases.join(", ")}` : ""}\` ${names.sort().join(", ")}`.trim();
}

/** The page's text, with its last section made anew. */
export function withMemberList(page, library, entriesOf) {
  const types = library.filter(({ kind }) => kind !== "void").toSorted((a, b) => a.name.localeCompare(b.name, "en"));
  const sections = [...new Set(types.map(({ namespace }) => namespace))].sort().map((namespace) => {
    const items = types.filter((type) => type.namespace === namespace).map((type) => itemOf(type, entriesOf));
    return `### ${namespace}\n\n${items.join("\n")}\n`;
  });
  return `${page.slice(0, page.indexOf(HEADING))}${HEADING}\n${INTRODUCTION}\n\n${sections.join("\n")}`;
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const built = (file) => import(new URL(`../../dist/lib/scripts/dotnet/${file}`, import.meta.url).href);
  const [{ LIBRARY }, { entriesOf }] = await Promise.all([built("library.js"), built("model/signatures.js")]);
  writeFileSync(PAGE, withMemberList(readFileSync(PAGE, "utf8"), LIBRARY, entriesOf));
}

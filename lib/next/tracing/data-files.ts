import { nameOf, namesFoundIn, type Survey, WHOLE_FOLDERS } from "./survey.js";

const XML_FILE = /\.(?:xml|xslt?|xsd|sch|dtd|ent|mod|rss|atom|rdf|opml|sitemap|resx|xhtml|gpx|kml)$/i;

const NAMED_BY_OPTION = /\b(?:document|transform|schema)Source["']?\s*[:=][\s{]*["'`]([^"'`\n]+)/g;
const NAMED_BY_CALL = /\b(?:doc(?:ument)?|json-doc|unparsed-text(?:-lines)?)\s*\(\s*["']([^"'\n]+)/g;
const NAMED_CSS = /["'(/]([^\s"'()/]+\.css)\b/gi;
const IMPORTED_CSS = /\b(?:import|from)\s*["']([^"'\n]+\.css)["']/gi;

/** `isolate="styles"` reads a result's linked sheets on the server. Those that the bundler takes are source code. */
function linkedSheets({ files, code, stylesheets }: Survey): string[] {
  if (!code.some((text) => /\bisolate\b\s*[:=,}]/.test(text))) return [];
  const bundled = namesFoundIn(code, IMPORTED_CSS);
  const linked = namesFoundIn(stylesheets, NAMED_CSS);
  const mayBeLinked = (path: string): boolean =>
    path.startsWith("public/") || linked.has(nameOf(path)) || !bundled.has(nameOf(path));
  return files.filter((path) => /\.css$/i.test(path) && mayBeLinked(path));
}

/** The project's files that a transform may read. */
export function dataFiles(survey: Survey): Set<string> {
  const { files, code, stylesheets } = survey;
  const named = new Set([...namesFoundIn(code, NAMED_BY_OPTION), ...namesFoundIn(stylesheets, NAMED_BY_CALL)]);
  const isData = (path: string): boolean =>
    XML_FILE.test(path) || WHOLE_FOLDERS.some((folder) => path.startsWith(`${folder}/`)) || named.has(nameOf(path));
  return new Set([...files.filter(isData), ...linkedSheets(survey)]);
}

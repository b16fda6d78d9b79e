import type { AppPlan, Outcome } from "./app/plan-app.js";
import { quoted } from "./generated-code.js";
import type { Need } from "./needs.js";
import type { StylesheetVerdict } from "./stylesheets.js";

function describeNeed({ written, parameters, language, uri, place, isExport, problem }: Need): string {
  const list = parameters.map(({ name, type, isOptional }) => `${name}${isOptional ? "?" : ""}: ${type}`);
  const origin = language
    ? `a ${language} script`
    : isExport
      ? "a code-behind function"
      : `an extension function in ${uri}`;
  const why = problem === undefined ? "" : ` The C# at ${problem.at.file}:${problem.at.line} ${problem.message}.`;
  return `Supply ${written}(${list.join(", ")}), ${origin}, called at ${place}.${why}`;
}

export function describeStylesheet({
  source,
  errors,
  flaws,
  wantsXslt1,
  needs,
  misspellings,
}: StylesheetVerdict): string[] {
  const { functions = [], builtIn = [], scripted = [], unknownElements = [] } = needs ?? {};
  const work = [
    ...functions.map(describeNeed),
    ...unknownElements.map((name) => `Replace the extension element ${name}, or give it an xsl:fallback.`),
  ];
  const asItIs = scripted.length > 0 ? "runs as it is, with allow.scripts" : "runs as it is";
  const details = [
    ...errors.map(({ message }) => message),
    ...work,
    ...misspellings.map(
      ({ at, href = "", onDisk }) =>
        `${at.file}:${at.line}: ${quoted(href)} differs in letter case from the file ${onDisk}.`,
    ),
    ...(wantsXslt1 ? ['It declares a later version, but asp:Xml ran it as XSLT 1.0. Set engine: "xslt1".'] : []),
    ...flaws.map(({ message }) => `Flaw, which is overlooked or fails only when reached: ${message}`),
    ...(builtIn.length > 0 ? [`Built in: ${builtIn.join(", ")}.`] : []),
    ...(scripted.length > 0
      ? [`Script functions that run as they are, under allow.scripts: ${scripted.join(", ")}.`]
      : []),
  ];
  const verdict = errors.length > 0 ? "does not compile" : work.length > 0 ? "needs code" : asItIs;
  return [`${source}: ${verdict}`, ...details.map((detail) => `  ${detail}`)];
}

const needsWork = ({ todos, waitsFor }: Outcome): boolean => todos.length + waitsFor.length > 0;

function describeOutcome(outcome: Outcome): string[] {
  const { source, route, todos, waitsFor } = outcome;
  const inOrder = todos.toSorted((a, b) => a.file.localeCompare(b.file, "en") || a.line - b.line);
  return [
    `${source}${route === undefined ? "" : ` -> ${route}`}: ${needsWork(outcome) ? "needs work" : "done"}`,
    ...new Set(inOrder.map(({ file, line, message }) => `  ${file}:${line}: ${message}`)),
    ...waitsFor.map((file) => `  It uses ${file}, which needs work.`),
  ];
}

/** Blocks of lines. `written` says what became of the files. */
export function describeApp({ outcomes, stylesheets, notes }: AppPlan, written: readonly string[]): string[][] {
  const pages = outcomes.filter(({ isPage }) => isPage);
  const done = pages.filter((page) => !needsWork(page));
  const left = pages.length - done.length;
  const described = stylesheets.map(describeStylesheet);
  return [
    done.flatMap(describeOutcome),
    ...outcomes.filter(needsWork).map(describeOutcome),
    described.filter((lines) => lines.length === 1).flat(),
    ...described.filter((lines) => lines.length > 1),
    [...notes],
    [...written],
    [
      `${done.length} ${done.length === 1 ? "page is" : "pages are"} done, and ${left} ${left === 1 ? "needs" : "need"} work.`,
    ],
  ].filter((lines) => lines.length > 0);
}

import { lstatSync } from "node:fs";
import path from "node:path";
import { statOf } from "../../base/disk/files.js";
import { XmlTransformError } from "../../base/errors.js";
import { printable } from "../../base/text/printable.js";
import { CODE_BEHIND_SUFFIXES } from "../../extensions/code-behind.js";
import { skeletonOf } from "../../tools/migrate/generated-code.js";
import { planMigration, type StylesheetVerdict } from "../../tools/migrate/migrate.js";
import type { Need } from "../../tools/migrate/needs.js";
import { printOutput } from "../standard-streams.js";
import { writeFiles } from "../write-files.js";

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

function describeStylesheet({ source, errors, flaws, wantsXslt1, needs }: StylesheetVerdict): string[] {
  const { functions = [], builtIn = [], scripted = [], unknownElements = [] } = needs ?? {};
  const work = [
    ...functions.map(describeNeed),
    ...unknownElements.map((name) => `Replace the extension element ${name}, or give it an xsl:fallback.`),
  ];
  const asItIs = scripted.length > 0 ? "runs as it is, with allow.scripts" : "runs as it is";
  const details = [
    ...errors.map(({ message }) => message),
    ...work,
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

/** Even a broken link counts as a file that is there. A new .ts file would also hide an existing .js one. */
function existingCodeBehind(root: string, source: string): string | undefined {
  return CODE_BEHIND_SUFFIXES.map((suffix) => source + suffix).find((file) =>
    lstatSync(path.join(root, file), { throwIfNoEntry: false }),
  );
}

export async function migrateCommand(folder: string, { write }: { write?: boolean }): Promise<void> {
  const root = path.resolve(folder);
  if (!statOf(root)?.isDirectory())
    throw new XmlTransformError("not-found", `${folder} is no folder. Name the site's root.`);
  const { controls, stylesheets } = await planMigration(root);
  const blocks = controls.map(({ place, jsx, notes }) => [place, ...[jsx, ...notes].map((line) => `  ${line}`)]);
  const skeletons = new Map<string, string>();
  for (const verdict of stylesheets) {
    const { source, needs } = verdict;
    const lines = describeStylesheet(verdict);
    blocks.push(lines);
    if (!needs?.functions.length) continue;
    const existing = existingCodeBehind(root, source);
    if (existing !== undefined) lines.push(`  Kept ${existing}, which exists.`);
    else lines.push(write ? `  Wrote ${source}.ts.` : `  --write adds a skeleton, ${source}.ts.`);
    if (write && existing === undefined) skeletons.set(path.join(root, `${source}.ts`), skeletonOf(needs.functions));
  }
  writeFiles(skeletons);
  blocks.push([
    controls.length === 0
      ? `Found no <asp:Xml> in the .aspx, .ascx and .master files of ${root}.`
      : `Found ${controls.length} <asp:Xml>. Paths start at ${root}: make that the project's folder, or the root option.`,
  ]);
  await printOutput(printable(`${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`));
}

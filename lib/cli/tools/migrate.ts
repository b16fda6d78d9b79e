import { lstatSync, readFileSync } from "node:fs";
import path from "node:path";
import { realPathOf, statOf } from "../../base/disk/files.js";
import { isWithin } from "../../base/disk/within.js";
import { XmlTransformError } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import { printable } from "../../base/text/printable.js";
import { CODE_BEHIND_SUFFIXES } from "../../extensions/code-behind.js";
import { planApp } from "../../tools/migrate/app/plan-app.js";
import { inspectTarget } from "../../tools/migrate/app/target.js";
import { skeletonOf } from "../../tools/migrate/generated-code.js";
import { planMigration } from "../../tools/migrate/migrate.js";
import { describeApp, describeStylesheet } from "../../tools/migrate/report.js";
import { Site } from "../../tools/migrate/site/site.js";
import { printOutput } from "../standard-streams.js";
import { writeFiles } from "../write-files.js";

/** Even a broken link counts as a file that is there. A new .ts file would also hide an existing .js one. */
function existingCodeBehind(root: string, source: string): string | undefined {
  return CODE_BEHIND_SUFFIXES.map((suffix) => source + suffix).find((file) =>
    lstatSync(path.join(root, file), { throwIfNoEntry: false }),
  );
}

interface MigrateFlags {
  readonly write?: boolean;
  readonly out?: string;
  readonly force?: boolean;
}

async function listControls(root: string, write: boolean | undefined): Promise<string[][]> {
  const { controls, stylesheets } = await planMigration(new Site(root));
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
  return blocks;
}

/** A repository often has the site in a folder of its own, beside the solution's file. */
function findSite(root: string): Site {
  const whole = new Site(root);
  const pages = whole.matching(/\.aspx$/i);
  const folders = whole.matching(/\/web\.config$/i).map((file) => `${path.posix.dirname(file)}/`);
  const [inner] = folders
    .filter((folder) => pages.every((page) => page.startsWith(folder)))
    .sort((a, b) => a.length - b.length);
  return inner === undefined || whole.find("web.config") ? whole : new Site(path.resolve(root, inner));
}

async function writeApp(root: string, out: string, force: boolean | undefined): Promise<string[][]> {
  const site = findSite(root);
  const target = inspectTarget(path.resolve(out));
  const isOld = (file: string): boolean => isWithin(realPathOf(root), realPathOf(file));
  const refuse = (): never => {
    throw invalidOptions(
      `--out ${out} would write into the old site, which stays as it is. Choose a folder outside it.`,
    );
  };
  if (isOld(target.root)) refuse();
  if (site.matching(/\.(?:as[ph]x|master)$/i).length === 0)
    throw new XmlTransformError(
      "not-found",
      `${site.root} has no .aspx page. Name the site's root. For XML files that browsers transform, see publish.`,
    );
  const plan = await planApp(site, target);
  if ([...plan.files.keys()].some((name) => isOld(path.join(target.root, name)))) refuse();
  const kept: string[] = [];
  let written = 0;
  // One by one, since a site's media may not fit into memory together.
  for (const [name, planned] of plan.files) {
    const file = path.join(target.root, name);
    const content = typeof planned === "string" ? Buffer.from(planned) : site.bytes(planned.copyOf);
    if (statOf(file)?.isFile() && readFileSync(file).equals(content)) continue;
    if (target.has(name) && !force) kept.push(name);
    else {
      writeFiles(new Map([[file, content]]));
      written++;
    }
  }
  return describeApp(plan, [
    ...kept.map((name) => `Kept ${name}, which exists. --force replaces it.`),
    `Wrote ${written} files of ${site.root} to ${target.root}. There, run: npm install && npm run dev`,
  ]);
}

export async function migrateCommand(folder: string, { write, out, force }: MigrateFlags): Promise<void> {
  const root = path.resolve(folder);
  if (!statOf(root)?.isDirectory())
    throw new XmlTransformError("not-found", `${folder} is no folder. Name the site's root.`);
  if (force && out === undefined)
    throw invalidOptions("--force replaces files of the app that --out names. Give --out too.");
  const blocks = out === undefined ? await listControls(root, write) : await writeApp(root, out, force);
  await printOutput(printable(`${blocks.map((lines) => lines.join("\n")).join("\n\n")}\n`));
}

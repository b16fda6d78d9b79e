// Prints a stylesheet as the two files of a compiled module, in the format of core/stages/module-format.ts.

import { createHash } from "node:crypto";
import { XmlTransformError } from "../base/errors.js";
import type { ModuleFacts } from "../core/tooling.js";
import { COMPILED, MODULE_FORMAT, MODULE_VERSION } from "../core/tooling.js";
import { Linkable } from "../runtime/xslt/program.js";
import { packFile } from "../sources/bundled-files.js";
import { stylesheetError } from "../stylesheet/place.js";
import { quote } from "../xpath/codegen/code-writer.js";
import type { CompilerUse } from "../xslt/codegen/compiler-calls.js";
import type { ModuleContext } from "./form-printer.js";
import { FormPrinter } from "./form-printer.js";
import { PortablePaths } from "./portable-paths.js";
import type { ReadStylesheet } from "./read-stylesheet.js";
import { readNamedFiles } from "./read-stylesheet.js";
import type { RuntimeSource } from "./runtime-names.js";
import { packageSpecifier } from "./runtime-names.js";

export interface ModuleLayout {
  /** What the first file imports the second by. */
  readonly restSpecifier: string;
  /** What it imports each code-behind by, the strongest last. */
  readonly codeBehind: readonly string[];
  /** What they import the runtime by, if not by the package's name. */
  readonly runtimeSpecifier?: (source: RuntimeSource) => string;
  /** What the first imports the same stylesheet as XSLT 1.0 by, if it falls back to that. */
  readonly fallbackSpecifier?: string;
  /**
   * It stands for an `import` of the stylesheet. On a server that has all of its source in the first file, so that a
   * serialized copy runs too. And the files that it names are read from disk if they are there, since they may be edited.
   */
  readonly isImport?: boolean;
}

export interface WrittenModule {
  readonly main: string;
  /** Absent if the module has no code. */
  readonly rest?: string;
  /** What will fail where there is no compiler. */
  readonly warnings: readonly XmlTransformError[];
}

function pathsOf({ session, texts }: ReadStylesheet): PortablePaths {
  return new PortablePaths(session.policy.root, texts.keys());
}

function byRelativeUrl<Value>(entries: Iterable<readonly [string, Value]>, paths: PortablePaths): string {
  const fields = [...entries].map(([url, value]) => `${quote(paths.relativeUrl(url))}: ${JSON.stringify(value)},\n`);
  return `{\n${fields.sort().join("")}}`;
}

function runtimeImports(sources: Iterable<RuntimeSource>, layout: ModuleLayout): string[] {
  const { runtimeSpecifier = packageSpecifier } = layout;
  return [...sources].sort().map((source) => `import * as ${source} from ${quote(runtimeSpecifier(source))};`);
}

/** The first file, with `fields` as the rest of its export. */
function mainFile(
  read: ReadStylesheet,
  layout: ModuleLayout,
  imports: Iterable<RuntimeSource>,
  fields: readonly string[],
): string {
  const { engine, staticParams } = read.options;
  const main = pathsOf(read).relativeUrl(read.executable.source.url);
  const fallback = read.executable.fallsBack ? layout.fallbackSpecifier : undefined;
  const names = layout.codeBehind.map((_, index) => `codeBehind${index}`);
  const codeBehind = names.length > 1 ? `Object.assign(Object.create(null), ${names.join(", ")})` : names[0];
  return [
    HEADER,
    ...runtimeImports(imports, layout),
    ...(fallback === undefined ? [] : [`import orElse from ${quote(fallback)};`]),
    ...layout.codeBehind.map((specifier, index) => `import * as ${names[index]} from ${quote(specifier)};`),
    "export default {",
    ...Object.entries({ format: MODULE_FORMAT, version: MODULE_VERSION, main, engine, staticParams })
      .filter(([, value]) => value !== undefined)
      .map(([name, value]) => `${name}: ${JSON.stringify(value)},`),
    ...(codeBehind === undefined ? [] : [`codeBehind: ${codeBehind},`]),
    ...(fallback === undefined ? [] : ["orElse,"]),
    ...fields,
    "};\n",
  ].join("\n");
}

export const HEADER = "// Made by next-xml-transform from a stylesheet. Edit that, and compile it again.";

/** A module with no code, which is compiled from its source on first use. */
function writeSourceModule(read: ReadStylesheet, layout: ModuleLayout): string {
  return mainFile(read, layout, [], [`resources: ${byRelativeUrl(read.texts, pathsOf(read))},`]);
}

function factsOf({ executable }: ReadStylesheet, paths: PortablePaths, usesCompiler: boolean): ModuleFacts {
  const { engine, modules, parameters, scripts, flaws, needsWatchdog = false, mayUseRegexps } = executable;
  const portable = (text: string): string => paths.withRelativeNames(text);
  return {
    engine,
    modules: modules.map(({ source }) => [paths.relativeUrl(source.url), portable(source.name)]),
    parameters: [...parameters.values()],
    scripts: scripts.map(({ uri, language, file, line }) => ({ uri, language, file: portable(file), line })),
    // Only the first is ever thrown.
    flaws: flaws.slice(0, 1).map(({ code, reason, file, line, column, frame }) => ({
      code,
      reason: portable(reason),
      file: file && portable(file),
      line,
      column,
      frame,
    })),
    doctype: executable.doctype(),
    needsWatchdog,
    mayUseRegexps,
    declaresCms: executable.prepareCms !== undefined,
    usesCompiler,
  };
}

function warningsOf({ executable }: ReadStylesheet, uses: readonly CompilerUse[]): XmlTransformError[] {
  const consequence = "needs the compiler. It works through /core on Node, and elsewhere fails if it is reached.";
  const warnings = [
    ...uses.map(({ what, at }) => stylesheetError(`${what} ${consequence}`, at)),
    ...(executable.prepareCms === undefined
      ? []
      : [
          new XmlTransformError("stylesheet", `A function of Umbraco's or SharePoint's ${consequence}`, {
            file: executable.source.name,
          }),
        ]),
    ...executable.scripts.map(
      ({ language, file, line }) =>
        new XmlTransformError("stylesheet", `This ${language} script ${consequence}`, { file, line }),
    ),
  ];
  return [...new Map(warnings.map((warning) => [warning.message, warning])).values()];
}

export async function writeModule(read: ReadStylesheet, layout: ModuleLayout): Promise<WrittenModule> {
  const { executable, texts } = read;
  if (executable.code === undefined) {
    const reason =
      "This stylesheet runs on saxon-js, which compiles it on first use. So its module works only through /core on Node.";
    return {
      main: writeSourceModule(read, layout),
      warnings: [new XmlTransformError("stylesheet", reason, { file: executable.source.name })],
    };
  }
  const paths = pathsOf(read);
  const context: ModuleContext = { units: new Map(), modules: executable.modules, paths, compilerUses: [] };
  const [direct, resumable] = [new FormPrinter(context, false), new FormPrinter(context, true)];
  const roots = [direct.draftRoot(Linkable), direct.draftRoot(executable.code.program)];
  for (const unit of context.units.keys()) {
    direct.addUnit(unit);
    resumable.addUnit(unit);
  }
  const [first, second] = [direct.finish(...roots), resumable.finish()];
  const { files, ownUrls } = await readNamedFiles(read);
  const resources = (isOwn: boolean): string =>
    byRelativeUrl(
      [...texts].filter(([url]) => ownUrls.has(url) === isOwn),
      paths,
    );
  const restFields = `${second.fields}\nresources: ${resources(false)},`;
  const id = quote(createHash("sha256").update(restFields).digest("base64url").slice(0, 16));
  const packed = [...files].map(([url, bytes]) => [url, packFile(bytes)] as const);
  const main = mainFile(read, layout, direct.imports, [
    // Next's bundlers drop the first branch from what a browser gets.
    `resources: ${layout.isImport ? `typeof window === "undefined" ? ${byRelativeUrl(texts, paths)} : ` : ""}${resources(true)},`,
    ...(packed.length === 0 ? [] : [`files: ${byRelativeUrl(packed, paths)},`]),
    ...(layout.isImport ? ["prefersDisk: true,"] : []),
    `[Symbol.for(${quote(COMPILED.description as string)})]: {`,
    `id: ${id},`,
    `facts: ${JSON.stringify(factsOf(read, paths, context.compilerUses.length > 0))},`,
    `runtime: () => ${first.roots[0]},`,
    `rest: () => import(${quote(layout.restSpecifier)}),`,
    `program: (m) => (${first.roots[1]}),`,
    first.fields,
    "},",
  ]);
  const rest = [
    HEADER,
    ...runtimeImports(resumable.imports, layout),
    `export default {\nid: ${id},`,
    restFields,
    "};\n",
  ].join("\n");
  return { main, rest, warnings: warningsOf(read, context.compilerUses) };
}

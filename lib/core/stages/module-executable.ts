import { XmlTransformError } from "../../base/errors.js";
import { codeFrame, offsetOf } from "../../base/source-file.js";
import type { Host } from "../../runtime/xslt/host.js";
import type { ModuleSupport, Program } from "../../runtime/xslt/program.js";
import { undeclaredParameters } from "../../runtime/xslt/program.js";
import type { Compiler, Executable, Runner } from "./executable.js";
import type { Linker } from "./linker.js";
import type { ModuleFiles } from "./module-files.js";
import type { ModuleFacts } from "./module-format.js";

/** Compiles the module's source after all, for a place that needs the compiler. */
export type Recompile = (host: Host) => Promise<Program>;

/** A module's errors come without the lines around their place, since its source lies in the second file. */
async function withFrame(error: unknown, { modules }: ModuleFacts, files: ModuleFiles): Promise<never> {
  if (!(error instanceof XmlTransformError) || error.frame !== undefined || error.line === undefined) throw error;
  const [url, name] = modules.find(([, own]) => own === error.file) ?? [];
  if (url === undefined || name === undefined) throw error;
  // The error is no less true if that file cannot be had.
  const text = (await Promise.resolve(files.allTexts()).catch(() => files.texts)).get(files.absolute(url));
  const source = text === undefined ? undefined : { url, name, text };
  error.frame = source && codeFrame(source, offsetOf(source, error.line, error.column));
  throw error;
}

/** What runs a module's own code. */
export function moduleExecutable(
  linker: Linker,
  files: ModuleFiles,
  recompile: Recompile | undefined,
  prepareCms: Compiler["prepareCms"],
): Executable {
  const { parts, program } = linker;
  const { facts } = parts;
  const urls = facts.modules.map(([url]) => files.absolute(url));
  const source = { url: urls[0], name: facts.modules[0][1] };
  const fail = (error: unknown): Promise<never> => withFrame(error, facts, files);
  const complete = async (host: Host): Promise<Program> => {
    if (recompile !== undefined && facts.usesCompiler) return recompile(host);
    linker.addResumable(await files.loadRest(parts));
    return program;
  };
  const module: ModuleSupport = { hasCompiler: recompile !== undefined, complete };
  const run: Runner = (start, params, host, createSink, given) => {
    if (host.warn !== undefined)
      for (const text of undeclaredParameters(program, source.name, params.keys())) host.warn(text);
    try {
      const invocation = { ...given, module };
      const result = program.execute(program, start, params, host, createSink, invocation);
      return result instanceof Promise ? result.catch(fail) : result;
    } catch (error) {
      return fail(error);
    }
  };
  return {
    engine: facts.engine,
    source,
    run,
    program,
    flaws: facts.flaws.map(({ code, reason, ...place }) => new XmlTransformError(code, reason, place)),
    parameters: new Map(facts.parameters.map((parameter) => [parameter.name, parameter])),
    scripts: facts.scripts,
    prepareCms: facts.declaresCms ? prepareCms : undefined,
    needsWatchdog: facts.needsWatchdog,
    mayUseRegexps: facts.mayUseRegexps,
    doctype: () => facts.doctype,
    moduleAt: (url, session) => (urls.includes(url) ? files.treeAt(url, session) : undefined),
  };
}

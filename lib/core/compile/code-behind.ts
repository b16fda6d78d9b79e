import { fileURLToPath } from "node:url";
import type { MaybePromise } from "../../base/pending.js";
import { CODE_BEHIND_SUFFIXES, findCodeBehind, loadCodeBehind } from "../../extensions/code-behind.js";
import { CODE_BEHIND_NAMESPACE } from "../../runtime/namespaces.js";
import { checkPath } from "../../sources/access.js";
import { locateFile } from "../../sources/locations.js";
import type { Session } from "../../sources/session.js";
import { project } from "../../sources/xml-transform-project.js";
import { declaresNamespace } from "./choose-engine.js";
import type { CompiledExecutable } from "./executable.js";

const owners = new WeakMap<CompiledExecutable, string[]>();

/** The stylesheet files whose code-behind could be called, main one last. Most stylesheets have none to look for. */
export function ownersIn(executable: CompiledExecutable): string[] {
  let files = owners.get(executable);
  if (files === undefined) {
    const callers =
      executable.scripts.length > 0
        ? executable.modules
        : executable.modules.filter((module) => declaresNamespace(module, CODE_BEHIND_NAMESPACE));
    const modules = callers.length === 0 ? [] : [...new Set([executable.main, ...callers])].reverse();
    files = modules
      .flatMap(({ source }) => (source.url.startsWith("file:") ? [fileURLToPath(source.url)] : []))
      .filter((file) => executable.files.includes(file));
    owners.set(executable, files);
  }
  return files;
}

async function loadFromDisk(stylesheetPath: string, session: Session): Promise<object | undefined> {
  for (const suffix of CODE_BEHIND_SUFFIXES) session.onDependency?.(stylesheetPath + suffix);
  const file = findCodeBehind(stylesheetPath);
  if (file === undefined) return undefined;
  // The stylesheet was allowed, and with it the file beside it, though not wherever that may link to.
  const { policy } = session;
  checkPath(
    file,
    locateFile(file, policy),
    policy.paths.includes(stylesheetPath) ? { ...policy, paths: [file] } : policy,
  );
  session.dependOn(file);
  const { exports, dependencies } = await loadCodeBehind(file);
  for (const dependency of dependencies) session.dependOn(dependency);
  return exports;
}

async function loadAll(files: readonly string[], session: Session): Promise<object | undefined> {
  const found: object[] = [];
  for (const file of files) {
    const exports = await session.deadline.race(project.findCodeBehind?.(file) ?? loadFromDisk(file, session));
    if (exports !== undefined) found.push(exports);
  }
  return found.length > 1 ? Object.assign(Object.create(null), ...found) : found[0];
}

export function codeBehindOf(executable: CompiledExecutable, session: Session): MaybePromise<object | undefined> {
  const files = ownersIn(executable);
  return files.length === 0 ? undefined : loadAll(files, session);
}

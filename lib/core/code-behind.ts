import { fileURLToPath } from "node:url";
import {
  CODE_BEHIND_NAMESPACE,
  CODE_BEHIND_SUFFIXES,
  findCodeBehind,
  loadCodeBehind,
} from "../extensions/code-behind.js";
import type { MaybePromise } from "../pending.js";
import type { Tree } from "../xml/tree.js";
import { checkPath } from "./access.js";
import { locateFile } from "./locations.js";
import type { Program } from "./program.js";
import type { Session } from "./session.js";
import { project } from "./xml-transform-project.js";

const owners = new WeakMap<Program, string[]>();

function mentionsCodeBehind({ scopes }: Tree): boolean {
  return scopes.some(({ declared }) => [...declared.values()].includes(CODE_BEHIND_NAMESPACE));
}

/** The stylesheet files whose code-behind could be called, main one last. Most stylesheets have none to look for. */
function ownersIn(program: Program): string[] {
  let files = owners.get(program);
  if (files === undefined) {
    const callers = program.scripts.length > 0 ? program.modules : program.modules.filter(mentionsCodeBehind);
    const modules = callers.length === 0 ? [] : [...new Set([program.main, ...callers])].reverse();
    files = modules
      .flatMap(({ source }) => (source.url.startsWith("file:") ? [fileURLToPath(source.url)] : []))
      .filter((file) => program.files.includes(file));
    owners.set(program, files);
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

export function codeBehindOf(program: Program, session: Session): MaybePromise<object | undefined> {
  const files = ownersIn(program);
  return files.length === 0 ? undefined : loadAll(files, session);
}

// This folder has a file for each command that works on stylesheets or samples without running them. This one has what
// they share: finding the files, and reading the config.
import path from "node:path";
import picomatch from "picomatch";
import { globSync, isDynamicPattern } from "tinyglobby";
import { statOf } from "../../base/disk/files.js";
import { portableGlob } from "../../base/disk/globs.js";
import { XmlTransformError } from "../../base/errors.js";
import type { CheckConfig } from "../../config/check.js";
import { BATCH_TIMEOUT_MS } from "../../config/config.js";
import { loadConfig } from "../../config/load-config.js";
import { project } from "../../sources/xml-transform-project.js";
import type { WorkspaceOptions } from "../../tools/outline/workspace.js";

export const STYLESHEET_TYPES: readonly string[] = ["xsl", "xslt"];

const GLOB_OPTIONS = { absolute: true, ignore: ["**/node_modules/**"], expandDirectories: false };

/** Starts at the glob's own folder, since tinyglobby finds no way from elsewhere to another drive or a share. */
function matchGlob(pattern: string): string[] {
  const { base, glob, negated } = picomatch.scan(pattern, { unescape: true });
  if (base === "" || glob === "" || negated) return globSync(pattern, GLOB_OPTIONS);
  return globSync(picomatch.scan(pattern).glob, { ...GLOB_OPTIONS, cwd: `${base}/` });
}

/** The named files, whatever they are called, and the files of these types in the named folders. */
export function findFiles(paths: readonly string[], types: readonly string[]): string[] {
  const files = paths.flatMap((given) => {
    const stats = statOf(given);
    if (stats?.isFile()) return [given];
    const found = stats?.isDirectory()
      ? globSync(
          types.map((type) => `**/*.${type}`),
          { ...GLOB_OPTIONS, cwd: given, caseSensitiveMatch: false },
        )
      : isDynamicPattern(portableGlob(given))
        ? matchGlob(portableGlob(given))
        : [];
    if (found.length > 0) return found.sort();
    const fault = stats?.isDirectory() ? `holds no .${types.join(" or .")} file` : "names no file or folder";
    throw new XmlTransformError("not-found", `${given} ${fault}. Check the path.`);
  });
  return [...new Set(files.map((file) => path.resolve(file)))];
}

export interface ToolProject {
  readonly options: WorkspaceOptions & { root: string };
  readonly check: CheckConfig;
  /** Grows by each file that the command goes on to read, so that no output replaces one. */
  readonly inputs: ReadonlySet<string>;
}

/** As for `run`, whoever names a stylesheet trusts it, so its modules may lie in any folder. */
export async function loadProject(configFile: string | undefined, files: readonly string[]): Promise<ToolProject> {
  const loaded = await loadConfig(configFile);
  const inputs = new Set([...files, ...(loaded?.dependencies ?? [])]);
  project.onDependency = (file: string): void => void inputs.add(file);
  const {
    root = process.cwd(),
    allow,
    limits,
    resolver,
    catalog,
    xinclude,
    fetchOptions,
    engine,
    strict,
    staticParams,
    check = {},
  } = loaded?.config ?? {};
  const paths = [...new Set([root, ...files].map((file) => path.parse(file).root))];
  const options = {
    root,
    resolver,
    catalog,
    xinclude,
    fetchOptions,
    engine,
    strict,
    staticParams,
    allow: { ...allow, paths },
    limits: { ...limits, timeoutMs: BATCH_TIMEOUT_MS },
  };
  return { options, check, inputs };
}

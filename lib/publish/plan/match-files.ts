import path from "node:path";
import picomatch from "picomatch";
import { globSync } from "tinyglobby";
import { statOf } from "../../base/disk/files.js";
import { portableGlob } from "../../base/disk/globs.js";
import { isWithin } from "../../base/disk/within.js";

export interface MatchedFile {
  readonly file: string;
  /** Its path below the glob's base, with forward slashes. */
  readonly below: string;
}

export function withSlashes(file: string): string {
  return path.sep === "/" ? file : file.replaceAll(path.sep, "/");
}

function fromRoot(pattern: string): string {
  return portableGlob(pattern).replace(/^~\/+/, "");
}

/** A pattern that names a file or folder as it stands means that, whatever characters it has. */
function split(pattern: string, root: string): { base: string; glob?: string; name?: string } {
  const whole = path.resolve(root, pattern);
  const stats = statOf(whole);
  if (stats?.isDirectory()) return { base: whole, glob: "**/*" };
  if (stats !== undefined) return { base: path.dirname(whole), name: path.basename(whole) };
  const { base, glob } = picomatch.scan(pattern, { unescape: true });
  return glob === "" ? { base: path.dirname(whole) } : { base: path.resolve(root, base), glob };
}

/** The files that the patterns match, in order. A glob that reaches into `outDir` from above finds nothing there. */
export function matchFiles(
  patterns: readonly string[],
  root: string,
  outDir: string,
  onFolder?: (folder: string) => void,
): MatchedFile[] {
  const left = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => fromRoot(pattern.slice(1)));
  const isLeftOut = picomatch(
    left.flatMap((pattern) => [pattern, `${pattern}/**`]),
    { dot: true },
  );
  const found = new Map<string, MatchedFile>();
  for (const pattern of patterns.filter((candidate) => !candidate.startsWith("!"))) {
    const { base, glob, name } = split(fromRoot(pattern), root);
    onFolder?.(base);
    const options = { cwd: base, expandDirectories: false, ignore: ["**/node_modules/**"] };
    const skipsOutDir = !isWithin(outDir, base);
    const folder = path.join(base, path.sep);
    for (const below of glob ? globSync(glob, options).sort() : name ? [name] : []) {
      const file = folder + (path.sep === "/" ? below : path.normalize(below));
      if (found.has(file) || (skipsOutDir && isWithin(outDir, file))) continue;
      if (left.length === 0 || !isLeftOut(withSlashes(path.relative(root, file)))) found.set(file, { file, below });
    }
  }
  return [...found.values()];
}

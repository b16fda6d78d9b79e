/**
 * A glob with forward slashes, for the glob libraries. A backslash separates folders on every system. The exception is
 * a glob that escapes a pair of brackets, as in `Data \(old\)/*.xml`: no name starts with a closing bracket.
 */
export function portableGlob(glob: string): string {
  const escapesBrackets = /\\[)\]}]/.test(glob);
  return glob.replace(escapesBrackets ? /\\(?![()[\]{}])/g : /\\/g, "/");
}

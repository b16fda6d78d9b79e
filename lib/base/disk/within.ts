import { IS_WINDOWS } from "#platform";

export function isWithin(folder: string, file: string): boolean {
  // Windows ignores letter case, and a URL does not keep that of a server's name.
  const [outer, inner, separator] = IS_WINDOWS ? [folder.toLowerCase(), file.toLowerCase(), "\\"] : [folder, file, "/"];
  return inner === outer || inner.startsWith(outer.endsWith(separator) ? outer : outer + separator);
}

// Paths that only Windows has. Elsewhere the same text is a URL or a plain name, and is left to be read as that.
import { IS_WINDOWS } from "#platform";

/** `C:\a.xml`, `C:/a.xml` or `\\server\share\a.xml`. It is no URI, so `#` and `%` are part of its names. */
export function isWholeWindowsPath(text: string): boolean {
  return IS_WINDOWS && /^(?:[a-z]:[\\/]|\\\\)/i.test(text);
}

/** The server in an absolute path, in lower case. A device, as in `\\.\pipe\a`, counts as one; `\\?\C:\` does not. */
export function machineOf(file: string): string | undefined {
  if (!IS_WINDOWS || /^\\\\[?.]\\[a-z]:\\/i.test(file)) return undefined;
  return /^\\\\(?:[?.]\\UNC\\)?([^\\]+)/i.exec(file)?.[1].toLowerCase();
}

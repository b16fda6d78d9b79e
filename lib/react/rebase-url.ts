const SOME_ORIGIN = "https://origin.invalid";
const SCHEME = /^[a-z][a-z\d+.-]*:/i;

/** A browser drops tabs and line breaks from a URL, and trims it (URL Standard 4.4). */
export function cleanUrl(url: string): string {
  return url.replace(/[\t\n\r]/g, "").trim();
}

export function isScriptUrl(url: string): boolean {
  return /^[\0- ]*javascript:/i.test(cleanUrl(url));
}

/** Whether a URL names a scheme or a host. */
export function leavesSite(url: string): boolean {
  return SCHEME.test(url) || /^[/\\]{2}/.test(url);
}

/** Resolves a URL against a base that may itself be relative. `#id` and `?query` mean the page, and so stay. */
export function rebaseUrl(written: string, base: string): string {
  const url = cleanUrl(written);
  if (base === "" || url === "" || /^[#?]/.test(url) || leavesSite(url)) return written;
  if (SCHEME.test(base)) return URL.canParse(url, base) ? new URL(url, base).href : written;
  if (!base.startsWith("/")) {
    const [, file, rest] = /^([^?#]*)(.*)/s.exec(url.replaceAll("\\", "/")) as RegExpExecArray;
    return file.startsWith("/") ? written : joinPaths(base.split(/[?#]/, 1)[0], file) + rest;
  }
  const absolute = rebaseUrl(url, leavesSite(base) ? `https:${base}` : SOME_ORIGIN + base);
  if (leavesSite(base)) return absolute.replace(/^https:/, "");
  return absolute.startsWith(SOME_ORIGIN) ? absolute.slice(SOME_ORIGIN.length).replace(/^\/+/, "/") : written;
}

/** The path of `file`, seen from a relative path. Steps that lead above that one's start are kept. */
function joinPaths(from: string, file: string): string {
  const steps: string[] = [];
  for (const step of [...from.split("/").slice(0, -1), ...file.split("/")]) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "." && step !== "") steps.push(step);
  }
  const path = (steps.join("/") || ".") + (/(?:^|\/)\.{0,2}$/.test(file) ? "/" : "");
  return SCHEME.test(path) ? `./${path}` : path;
}

/** `/assets` means the folder, as `/assets/` does. `/assets/page.html` means the folder around that file. */
export function baseOf(assetBase: string | URL | undefined | null): string {
  const base = String(assetBase ?? "");
  return /^$|[?#]|\/$|\.[a-z]\w*$/i.test(base) ? base : `${base}/`;
}

/** HTML 4.8.4.3.10: a URL runs to white space, less any commas at its end, and its descriptors run to a comma. */
export function rebaseSrcset(srcset: string, base: string, onUrl?: () => void): string {
  return srcset.replace(/([^\s,](?:\S*[^\s,])?)(,+|[^,]*)/g, (_, url: string, descriptors: string): string => {
    onUrl?.();
    return rebaseUrl(url, base) + descriptors;
  });
}

import { missingError } from "../base/errors.js";
import type { Resolver, TransformOptions, TransformResult } from "../core/index.js";
import { transform as transformFiles } from "../core/index.js";
import type { AnyParams } from "../core/internal.js";

function pageUrl(): string | undefined {
  return globalThis.document?.baseURI ?? globalThis.location?.href;
}

/** The engine takes inline content and compiled modules for files under `root`. Here, that is a folder of the page's site. */
function fetchingFromSite(page: string, { resolver, signal, fetchOptions }: TransformOptions): Resolver {
  return async (url) => {
    const given = await resolver?.(url);
    if ((given ?? undefined) !== undefined || !url.startsWith("file:")) return given;
    const target = Object.assign(new URL("/", page), { pathname: new URL(url).pathname });
    const response = await fetch(target, { signal, headers: fetchOptions?.headers, mode: "same-origin" });
    if (response.ok) return new Uint8Array(await response.arrayBuffer());
    const reason = `${target.pathname} answered with status ${response.status}.`;
    throw response.status === 404 ? missingError(reason) : new Error(reason);
  };
}

/** As `/core`'s, but paths are URLs from the page, and the page's own host may be read. */
export async function transform<Params extends object = AnyParams>(
  given: TransformOptions<Params>,
): Promise<TransformResult> {
  const page = pageUrl();
  const options = given as TransformOptions;
  if (page === undefined || !/^https?:/.test(page)) return transformFiles(options);
  const folder = new URL(String(options.root ?? ".").replace(/\/?$/, "/"), page);
  const located = (source: unknown): unknown => {
    if (Array.isArray(source)) return source.map(located);
    return typeof source === "string" && source !== "" ? new URL(source, folder) : source;
  };
  const { documentSource, transformSource, transform: module, allow } = options;
  return transformFiles({
    ...options,
    documentSource: located(documentSource),
    transformSource: located(transformSource),
    root: decodeURIComponent(folder.pathname),
    allow: { ...allow, paths: ["/"], hosts: [location.host, ...(allow?.hosts ?? [])] },
    // A module carries the files that it names, and a resolver would be asked before it.
    resolver: module ? options.resolver : fetchingFromSite(page, options),
  } as TransformOptions);
}

// Next takes its nonce from the request's Content-Security-Policy header, where a proxy has put it. `headers()` would
// make a static page dynamic, so this reads the header from Next's storage, which has one only while it serves a request.
// request-policy.test.ts fails when an upgrade moves it.
import { workUnitStorages } from "../base/prerendering.js";
import type { PagePolicy } from "../react/page/policy.js";

/** What Next keeps for the render that is under way. */
export interface WorkUnit {
  readonly type: string;
  readonly headers?: Headers;
  readonly url?: { readonly pathname: string };
  readonly implicitTags?: { readonly tags?: readonly string[] };
}

export async function currentWorkUnit(): Promise<WorkUnit | undefined> {
  const storages = workUnitStorages<WorkUnit>();
  if (storages.length > 0 || process.env.NEXT_RUNTIME === undefined)
    return storages.map((storage) => storage.getStore()).find(Boolean);
  try {
    // Earlier versions keep it in a module alone. Next is optional, and bundlers let an import fail only inside a try.
    const { workUnitAsyncStorage } = await import("next/dist/server/app-render/work-unit-async-storage.external.js");
    return workUnitAsyncStorage.getStore() as WorkUnit | undefined;
  } catch {
    return undefined;
  }
}

export function policyOf(unit: WorkUnit | undefined): PagePolicy | undefined {
  const headers = unit?.type === "request" ? unit.headers : undefined;
  const header = headers?.get("content-security-policy") || headers?.get("content-security-policy-report-only") || "";
  const directives = header.split(";").map((directive) => directive.trim().split(/\s+/));
  const sourcesOf = (...names: string[]): string[] | undefined =>
    [...names, "default-src"].map((name) => directives.find(([own]) => own.toLowerCase() === name)).find(Boolean);
  const scripts = sourcesOf("script-src-elem", "script-src")?.join(" ") ?? "";
  const nonce = /'nonce-([\w+/-]+={0,2})'/.exec(scripts)?.[1];
  if (nonce === undefined) return undefined;
  return {
    nonce,
    refusesInlineStyles:
      refusesInline(sourcesOf("style-src-elem", "style-src")) ||
      refusesInline(sourcesOf("style-src-attr", "style-src")),
    refusesHandlers: refusesInline(sourcesOf("script-src-attr", "script-src")),
    isNavigation: headers?.get("sec-fetch-dest") === "empty",
  };
}

/** A nonce or a hash switches `'unsafe-inline'` off (CSP 3, 6.7.3.2). */
function refusesInline(sources: readonly string[] | undefined): boolean {
  if (sources === undefined) return false;
  return (
    !sources.includes("'unsafe-inline'") || sources.some((source) => /^'(?:nonce-|sha\d|strict-dynamic)/.test(source))
  );
}

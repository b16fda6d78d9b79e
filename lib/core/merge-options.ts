import { DOCUMENT_OPTIONS, STYLESHEET_OPTIONS } from "./check-options.js";

const MERGED_BY_KEY: readonly string[] = ["params", "extensions", "allow", "fetchOptions", "limits", "components"];

function isRecord(value: unknown): value is object {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function definedEntries(record: object): [string, unknown][] {
  return Object.entries(record).filter(([, value]) => value !== undefined);
}

/**
 * Lays a call's options over an application's defaults. Tables such as `params` merge key by key, any document or
 * stylesheet option displaces all the defaults of its group, and `undefined` changes nothing.
 */
export function mergeOptions<Options extends object>(defaults: object, options: Options): Options {
  const given = new Map(definedEntries(options ?? {}));
  const merged = new Map(definedEntries(defaults));
  for (const group of [DOCUMENT_OPTIONS, STYLESHEET_OPTIONS]) {
    if (group.some((name) => given.has(name))) for (const name of group) merged.delete(name);
  }
  for (const [name, value] of given) {
    const under = merged.get(name);
    const byKey = MERGED_BY_KEY.includes(name) && isRecord(under) && isRecord(value);
    merged.set(name, byKey ? Object.fromEntries([...definedEntries(under), ...definedEntries(value)]) : value);
  }
  return Object.fromEntries(merged) as Options;
}

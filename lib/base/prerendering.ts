// Under `cacheComponents`, Next.js takes a page that lets the event loop turn for one that cannot be prerendered. It has
// no public way to ask whether it is prerendering, and `/core` must not import it, so this reads what Next leaves on the
// global object. prerendering.test.ts fails when an upgrade moves these, and an unknown Next counts as prerendering.
import { isDevelopment } from "#platform";

interface Storage<Store> {
  getStore(): Store | undefined;
}

interface PatchedFetch {
  __nextGetStaticStore?(): Storage<{ isStaticGeneration?: boolean }>;
}

const WORK_UNIT_STORAGE = "@next/work-unit-async-storage";
/** Next waits for these, however long they take. */
const PATIENT_UNITS = /^(?:request|prerender-legacy|(?:private-|unstable-)?cache)$/;

/** One for each copy of Next that has loaded. */
export function workUnitStorages<Unit>(): Storage<Unit>[] {
  return Object.getOwnPropertySymbols(globalThis)
    .filter(({ description }) => description?.startsWith(WORK_UNIT_STORAGE))
    .map((key) => Reflect.get(globalThis, key));
}

/** Whether a turn of the event loop could keep the page that is being rendered from being prerendered. */
export function mayBePrerendering(): boolean {
  const global = globalThis as unknown as Record<symbol, unknown>;
  const units = workUnitStorages<{ type: string }>().map((storage) => storage.getStore());
  if (units.length === 0 && global[Symbol.for("next-patch")] !== true) return false;
  // In development, Next checks every request as if it were a prerender.
  if (isDevelopment()) return true;
  if (units.length > 0) return units.some((unit) => unit !== undefined && !PATIENT_UNITS.test(unit.type));
  // Earlier versions keep no storage on the global object, but hang one on `fetch`.
  const storage = (fetch as PatchedFetch).__nextGetStaticStore?.();
  const work = storage?.getStore();
  return storage === undefined || (work !== undefined && work.isStaticGeneration !== false);
}

// This folder keeps a page that Next prerenders honest: it must not hold an outage for good, or read the clock unseen.
import { isMissing, type XmlTransformError } from "../../base/errors.js";

const RETRY_AFTER_SECONDS = 60;

function isOutage(error: XmlTransformError): boolean {
  return error.code === "timeout" || (error.code === "not-found" && !isMissing(error));
}

/** Has Next render again soon whatever is about to show a fallback for an outage. Throws where Next never would. */
export async function retryAfterOutage(error: XmlTransformError): Promise<void> {
  if (!isOutage(error) || process.env.NEXT_RUNTIME === undefined) return;
  // Next's bundlers write the config's `output` in here.
  if (process.env.__NEXT_CONFIG_OUTPUT === "export") throw error;
  let cache: typeof import("next/cache.js");
  try {
    cache = await import("next/cache.js");
  } catch {
    // Next is optional, and bundlers let an import fail only inside a try.
    return;
  }
  try {
    cache.cacheLife({ revalidate: RETRY_AFTER_SECONDS });
  } catch {
    // This is no "use cache". A page lives no longer than the shortest-lived data that it has read.
    await cache.unstable_cache(async () => true, ["next-xml-transform/outage"], { revalidate: RETRY_AFTER_SECONDS })();
  }
}

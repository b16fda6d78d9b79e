// Static publishing. plan/ finds the pages, run/ makes them, and store/ puts them into outDir and remembers them.
// publish-site.ts takes those steps in order.

import type { PublishConfig, PublishOptions, PublishResult } from "../config/config.js";

export type { CheckConfig, CustomRule } from "../config/check.js";
export {
  type AssetConfig,
  defineConfig,
  type PageConfig,
  type PublishConfig,
  type PublishOptions,
  type PublishResult,
} from "../config/config.js";
export type { SanitizeOptions } from "../sanitize/types.js";

/**
 * Writes the pages that have changed, and removes those whose source is gone. If any page fails, the others are still
 * written, and then this rejects with an error that lists them all.
 */
export async function publish(config: PublishConfig, options: PublishOptions = {}): Promise<PublishResult> {
  // Config files import this module for defineConfig alone, and should not have to wait for the engine.
  const { publishOrFail } = await import("./publish-site.js");
  return publishOrFail(config, options);
}

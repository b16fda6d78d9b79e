// A compiled module calls the runtime's helpers by name, and they may change in any commit. So a build gets a
// fingerprint of the engine's source, which modules carry as part of their version.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";

export const BUILD_ID_FILE = "lib/base/build-id.ts";

/** The text of that module in this build. */
export function buildIdModule() {
  const ignore = ["**/*.test.*", "**/*.test-d.*", "**/testing/**"];
  const files = globSync("lib/{base,xml,output,runtime,xpath,xslt,ahead,core/stages}/**/*.ts", { ignore }).sort();
  const hash = createHash("sha256");
  for (const file of files) hash.update(readFileSync(file, "utf8").replaceAll("\r", ""));
  return `export const BUILD_ID = "${hash.digest("hex").slice(0, 8)}";\n`;
}

import path from "node:path";
import { retrying } from "../pending.js";
import { decodeXml } from "../xml/decode.js";
import { locateSource } from "./locations.js";
import { readAndParse } from "./parse.js";
import { compileProgram } from "./program.js";
import { type Input, Session } from "./session.js";
import type { BundledStylesheet } from "./types.js";

export type { BundledStylesheet } from "./types.js";

/** The longest that compiling may take on a busy build machine. */
const BUILD_TIMEOUT_MS = 600_000;

/** Compiles a stylesheet to find its errors, and gives plain JSON from which it can be compiled without the disk. */
export async function bundleStylesheet(
  file: string,
  root: string,
  onDependency?: (path: string) => void,
): Promise<BundledStylesheet> {
  // The application imports this file as it would any module, so it may lie anywhere, and so may its includes.
  const allow = { paths: [path.parse(path.resolve(/* turbopackIgnore: true */ root, file)).root] };
  const session = new Session({ root, allow, limits: { timeoutMs: BUILD_TIMEOUT_MS } }, onDependency);
  const { rootUrl } = session.policy;
  const relative = (url: string): string =>
    `./${path.posix.relative(new URL(rootUrl).pathname, new URL(url).pathname)}`;
  const main = locateSource(file, session.policy);
  const inputs: Input[] = [];
  await compileProgram(await readAndParse(main, "code", session, inputs), "auto", session, inputs);
  const resources: Record<string, string> = {};
  for (const { from, location } of inputs) {
    if (from !== "file") continue;
    const input = await session.read(location);
    resources[relative(location.url)] = await retrying(() => decodeXml(input));
  }
  return { format: "next-xml-transform/stylesheet", main: relative(main.url), resources };
}

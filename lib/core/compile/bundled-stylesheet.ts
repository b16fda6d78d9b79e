import path from "node:path";
import { retrying } from "../../base/pending.js";
import { locateSource } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import { type Input, Session } from "../../sources/session.js";
import { decodeXml } from "../../xml/read/decode.js";
import type { BundledStylesheet } from "../types.js";
import { compileExecutable } from "./executable.js";

export type { BundledStylesheet } from "../types.js";

/** The longest that compiling may take on a busy build machine. */
const BUILD_TIMEOUT_MS = 600_000;

/** Compiles a stylesheet to find its errors, and gives plain JSON from which it can be compiled without the disk. */
export async function bundleStylesheet(
  file: string,
  root: string,
  onDependency?: (path: string) => void,
  strict: boolean = true,
): Promise<BundledStylesheet> {
  // The application imports this file as it would any module, so it may lie anywhere, and so may its includes.
  const allow = { paths: [path.parse(path.resolve(/* turbopackIgnore: true */ root, file)).root] };
  const session = new Session({ root, allow, limits: { timeoutMs: BUILD_TIMEOUT_MS } }, onDependency);
  const { rootUrl } = session.policy;
  const relative = (url: string): string =>
    `./${path.posix.relative(new URL(rootUrl).pathname, new URL(url).pathname)}`;
  const main = locateSource(file, session.policy);
  const inputs: Input[] = [];
  const { flaws } = await compileExecutable(
    await readAndParse(main, "code", session, inputs),
    { engine: "auto" },
    session,
    inputs,
  );
  if (strict && flaws.length > 0) throw flaws[0];
  const resources: Record<string, string> = {};
  for (const { from, location } of inputs) {
    if (from !== "file") continue;
    const input = await session.read(location);
    resources[relative(location.url)] = await retrying(() => decodeXml(input));
  }
  return { format: "next-xml-transform/stylesheet", main: relative(main.url), resources };
}

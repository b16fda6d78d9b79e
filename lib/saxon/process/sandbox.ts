import { Buffer } from "node:buffer";
import { readFileSync } from "node:fs";
import path from "node:path";
import realProcess from "node:process";
import stream from "node:stream";
import url from "node:url";
import util from "node:util";
import { compileFunction } from "node:vm";
import type { SaxonFailure, SaxonSetup } from "../bridge/protocol.js";

/** The documented calls of saxon-js that are used. */
export interface SaxonApi {
  transform(options: object, execution: "sync"): { principalResult: unknown };
  XPath: { evaluate(expression: string, context: unknown, options: object): unknown };
}

interface Platform {
  readFile(file: unknown, ...rest: unknown[]): unknown;
}

export interface Sandbox {
  saxon: SaxonApi;
  /** Runs the xslt3 command on files named by their index, and gives the SEF. */
  compile(modules: string[]): Promise<string | SaxonFailure>;
}

/**
 * Loads saxon-js with no disk and no network. Whatever it reads, by whichever function, it gets from `read`; and its
 * ways into JavaScript, such as `ixsl:eval`, find nothing to work with.
 */
export function createSandbox(data: SaxonSetup, read: (url: string) => string): Sandbox {
  let compiling: { modules: string[]; log: string[]; sef?: string } | undefined;

  const readText = (file: unknown): string => {
    if (compiling === undefined) return read(String(file));
    const text = compiling.modules[Number(/[/\\]xsl-module-(\d+)$/.exec(String(file))?.[1])];
    if (text === undefined)
      throw new Error("only xsl:include and xsl:import with a fixed href can read while compiling");
    return text;
  };
  const readFile = (file: unknown, encoding?: unknown): string | Uint8Array =>
    encoding ? readText(file) : Buffer.from(readText(file));
  // saxon-js has no hook for its reads, so it gets this in place of `fs`: the calls that it and its compiler make.
  const files = {
    readFileSync: readFile,
    promises: {
      realpath: async (file: string): Promise<string> => file,
      readFile: async (file: string, encoding?: unknown): Promise<string | Uint8Array> => readFile(file, encoding),
      mkdir: async (): Promise<void> => {},
      writeFile: async (_: string, content: unknown): Promise<void> => {
        if (compiling !== undefined) compiling.sef = String(content);
      },
    },
  };
  const modules: Record<string, unknown> = { fs: files, axios: {}, path, url, util, stream };

  const log = (...parts: unknown[]): void => void compiling?.log.push(parts.join(" "));
  const output = { write: log };
  const quietConsole = new Proxy({}, { get: () => log });
  /** Runs a CommonJS file as Node would, but with the modules above and a `process` that can do nothing. */
  const run = (file: string, args: string[]): unknown => {
    const { versions, version, platform, hrtime, nextTick } = realProcess;
    const argv = ["node", file, ...args];
    const own = { versions, version, platform, hrtime, nextTick, argv, env: {}, stdout: output, stderr: output };
    const module = { exports: {} };
    const source = readFileSync(file, "utf8").replace(/^#!.*/, "");
    compileFunction(source, ["module", "exports", "require", "process", "console"], { filename: file })(
      module,
      module.exports,
      (name: string) => modules[name],
      { ...own, cwd: () => "/", exit: () => {} },
      quietConsole,
    );
    return module.exports;
  };
  const saxon = run(data.saxonPath, []) as SaxonApi;
  modules["saxon-js"] = saxon;
  // A call that is made up at run time still has a plain http URL, which saxon-js would refuse (see ../saxon-urls.ts). Its
  // platform object is undocumented; the test "tells an outage from a missing file" fails if an upgrade changes it.
  const platform = (saxon as unknown as { getPlatform(): Platform }).getPlatform();
  const readOwn = platform.readFile.bind(platform);
  platform.readFile = (file, ...rest) => readOwn(String(file).replace(/^https?:/i, "x-$&"), ...rest);

  // A stylesheet can call any global function, and reach the constructor of any function, which would compile code.
  for (const name of [
    "eval",
    "Function",
    "WebAssembly",
    "process",
    "require",
    "module",
    "fetch",
    "WebSocket",
    "EventSource",
  ]) {
    Reflect.deleteProperty(globalThis, name);
  }
  for (const sample of compileFunction("return [() => {}, async () => {}, function* () {}, async function* () {}]")()) {
    Object.defineProperty(Object.getPrototypeOf(sample), "constructor", { value: undefined });
  }

  // The compiler has no documented API, so its command is run, and the file that it exports is caught above.
  const compile = async (texts: string[]): Promise<string | SaxonFailure> => {
    const job: NonNullable<typeof compiling> = { modules: texts, log: [] };
    compiling = job;
    run(data.compilerPath, ["-xsl:/xsl-module-0", "-export:/sef.json", "-nogo"]);
    // The command only awaits the files above, so it has finished when the promise queue is empty.
    await new Promise((resolve) => setTimeout(resolve));
    compiling = undefined;
    return job.sef ?? { message: job.log.join("\n") };
  };
  return { saxon, compile };
}

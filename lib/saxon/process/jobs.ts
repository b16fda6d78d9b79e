// Runs in the saxon process from its source text, so it may use nothing outside its own body.

import type { Answer, Job, Outcome, Question, SaxonSetup, Sequence } from "../bridge/protocol.js";
import type { createNodeExchange, NodeExchange } from "./nodes.js";
import type { createSandbox } from "./sandbox.js";

export async function serveJobs(
  load: NodeJS.Require,
  makeSandbox: typeof createSandbox,
  makeExchange: typeof createNodeExchange,
): Promise<never> {
  const { readSync, writeSync } = load("node:fs") as typeof import("node:fs");
  const { serialize, deserialize } = load("node:v8") as typeof import("node:v8");
  const { Buffer: Bytes } = load("node:buffer") as typeof import("node:buffer");
  const threads = load("node:worker_threads") as typeof import("node:worker_threads");
  const data = threads.workerData as SaxonSetup;
  const MOST_STYLESHEETS = 32;
  const stylesheets = new Map<string, unknown>();

  const readBytes = (length: number): Uint8Array => {
    const bytes = new Uint8Array(length);
    for (let filled = 0; filled < length; ) {
      const count = readSync(0, bytes, filled, length - filled, null);
      if (count === 0) throw new Error("The application has gone.");
      filled += count;
    }
    return bytes;
  };
  const receive = (): unknown => deserialize(readBytes(new Uint32Array(readBytes(4).buffer)[0]));
  const post = (message: Question | Outcome): void => {
    const body = serialize(message);
    const bytes = Bytes.concat([new Uint8Array(Uint32Array.of(body.length).buffer), body]);
    for (let written = 0; written < bytes.length; ) written += writeSync(1, bytes, written);
  };
  const ask = (question: Question): unknown => {
    post(question);
    const answer = receive() as Answer;
    if ("refused" in answer) throw new Error("The application refused.");
    return answer.value;
  };

  const { saxon, compile } = makeSandbox(load, data, (url) => ask({ kind: "read", url }) as string);
  let nodes: NodeExchange = makeExchange(saxon);
  Reflect.set(globalThis, data.hostFunction, (site: number, ...args: unknown[]): unknown => {
    const items = nodes.receive(ask({ kind: "call", site, args: args.map(nodes.send) }) as Sequence);
    return items.length === 1 ? items[0] : items;
  });

  // JavaScript numbers arrive as xs:double, which no xs:integer parameter accepts and which prints 1e7 as 1.0E7.
  const toParams = (entries: [string, Sequence][]): object =>
    Object.fromEntries(
      entries.map(([name, sequence]) => {
        const items = nodes.receive(sequence);
        const [first] = items;
        const isInteger = Number.isSafeInteger(first);
        const value = isInteger ? saxon.XPath.evaluate(`${first}`, null, { resultForm: "xdm" }) : first;
        return [name.startsWith("{") ? `Q${name}` : name, items.length === 1 ? value : items];
      }),
    );

  const collectionFinder = (url: unknown): unknown[] =>
    (ask({ kind: "collection", url: String(url ?? "") }) as string[]).map((member) =>
      saxon.XPath.evaluate("doc($member)", null, { params: { member } }),
    );

  const toResult = (result: unknown): string | (string | number)[] =>
    typeof result === "string" ? result : result ? nodes.eventsOf(result as Node) : [];

  const transform = (job: Extract<Job, { kind: "transform" }>): unknown => {
    const stylesheet = stylesheets.get(job.key) ?? JSON.parse(ask({ kind: "sef" }) as string);
    stylesheets.delete(job.key);
    stylesheets.set(job.key, stylesheet);
    if (stylesheets.size > MOST_STYLESHEETS) stylesheets.delete([...stylesheets.keys()][0]);
    const [root, start] = nodes.receive(job.start);
    const options = {
      stylesheetInternal: stylesheet,
      sourceNode: root,
      sourceBaseURI: job.baseUrl,
      ...(start !== root && { initialSelection: start }),
      stylesheetParams: toParams(job.params),
      destination: job.serialize ? "serialized" : "document",
      baseOutputURI: "file:///result/",
      collectionFinder,
      deliverMessage: (message: Node): unknown => ask({ kind: "message", text: message.textContent ?? "" }),
      deliverResultDocument: (url: unknown): object => ({
        destination: ask({ kind: "serializes", url: String(url) }) ? "serialized" : "document",
        save: (_: unknown, result: unknown): unknown =>
          ask({ kind: "result", url: String(url), result: toResult(result) }),
      }),
    };
    return toResult(saxon.transform(options, "sync").principalResult);
  };

  const evaluate = (job: Extract<Job, { kind: "evaluate" }>): Sequence => {
    const [start] = nodes.receive(job.start);
    const options = { params: toParams(job.variables), namespaceContext: job.namespaces, staticBaseURI: job.baseUrl };
    return nodes.send(saxon.XPath.evaluate(job.expression, start, { ...options, resultForm: "array" }));
  };

  for (;;) {
    const job = receive() as Job;
    try {
      const value =
        job.kind === "compile" ? await compile(job.modules) : job.kind === "transform" ? transform(job) : evaluate(job);
      post({ kind: "done", value });
    } catch (thrown) {
      const { message = thrown, code, xsltLineNr } = (thrown ?? {}) as Record<string, unknown>;
      const line = Number(xsltLineNr) || undefined;
      post({ kind: "failed", failure: { message: String(message), code: code ? String(code) : undefined, line } });
    }
    nodes = makeExchange(saxon);
  }
}

// These run in threads from their source text, so each may use nothing outside its own body.

import type { Answer, Job, Outcome, Question, Sequence, ThreadData } from "./protocol.js";
import type { createNodeExchange, NodeExchange } from "./thread-nodes.js";
import type { createSandbox } from "./thread-sandbox.js";

/** Starts the saxon thread and reports its end, which the application cannot hear of while it waits on the counters. */
export function superviseThread(load: NodeJS.Require, source: string, resourceLimits: object): void {
  const threads = load("node:worker_threads") as typeof import("node:worker_threads");
  const data = threads.workerData as ThreadData;
  const { counters, slots } = data;
  const options = { eval: true, workerData: data, transferList: [data.port], resourceLimits };
  const thread = Reflect.construct(threads.Worker, [source, options]) as import("node:worker_threads").Worker;
  let reason = 1;
  thread.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "ERR_WORKER_OUT_OF_MEMORY") reason = 2;
  });
  thread.on("exit", () => {
    Atomics.store(counters, slots.ended, reason);
    Atomics.add(counters, slots.toApplication, 1);
    Atomics.notify(counters, slots.toApplication);
  });
}

export function serveJobs(
  load: NodeJS.Require,
  makeSandbox: typeof createSandbox,
  makeExchange: typeof createNodeExchange,
): void {
  const threads = load("node:worker_threads") as typeof import("node:worker_threads");
  const data = threads.workerData as ThreadData;
  const { port, counters, slots } = data;
  const MOST_STYLESHEETS = 32;
  const stylesheets = new Map<string, unknown>();

  const post = (message: Question | Outcome): void => {
    port.postMessage(message);
    Atomics.add(counters, slots.toApplication, 1);
    Atomics.notify(counters, slots.toApplication);
  };
  const ask = (question: Question): unknown => {
    post(question);
    for (;;) {
      const seen = Atomics.load(counters, slots.toThread);
      const answer = threads.receiveMessageOnPort(port)?.message as Answer | undefined;
      if (answer === undefined) Atomics.wait(counters, slots.toThread, seen);
      else if ("refused" in answer) throw new Error("The application refused.");
      else return answer.value;
    }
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

  port.on("message", async (job: Job) => {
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
  });
}

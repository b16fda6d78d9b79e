// The working thread of the saxon process. It takes one job at a time, and blocks on the pipes for the application's answers.
import { Buffer } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import { deserialize, serialize } from "node:v8";
import { workerData } from "node:worker_threads";
import type { Answer, Job, Outcome, Question, Ready, Sequence } from "../bridge/protocol.js";
import { createNodeExchange, type NodeExchange } from "./nodes.js";
import { createSandbox } from "./sandbox.js";
import { HEADER_BYTES, HOST_FUNCTION, headerFor, lengthIn, REFUSED } from "./wire.js";

const MOST_STYLESHEETS = 32;
/** Parsed SEFs by key, the most recently used last. */
const stylesheets = new Map<string, unknown>();

function readBytes(length: number): Buffer {
  const bytes = Buffer.alloc(length);
  for (let filled = 0; filled < length; ) {
    const count = readSync(0, bytes, filled, length - filled, null);
    if (count === 0) throw new Error("The application has gone.");
    filled += count;
  }
  return bytes;
}

function receive(): unknown {
  return deserialize(readBytes(lengthIn(readBytes(HEADER_BYTES))));
}

function post(message: Ready | Question | Outcome): void {
  const body = serialize(message);
  const bytes = Buffer.concat([headerFor(body), body]);
  for (let written = 0; written < bytes.length; ) written += writeSync(1, bytes, written);
}

function ask(question: Question): unknown {
  post(question);
  const answer = receive() as Answer;
  if ("refused" in answer) throw new Error(REFUSED);
  return answer.value;
}

const { saxon, compile } = createSandbox(workerData, (url) => ask({ kind: "read", url }) as string);
let nodes: NodeExchange;

// saxon-js has no way to register a function, but lets a stylesheet call any global one.
Reflect.set(globalThis, HOST_FUNCTION, (site: number, ...args: unknown[]): unknown => {
  const items = nodes.receive(ask({ kind: "call", site, args: args.map(nodes.send) }) as Sequence);
  return items.length === 1 ? items[0] : items;
});

const toEQName = (name: string): string => (name.startsWith("{") ? `Q${name}` : name);

// JavaScript numbers arrive as xs:double, which no xs:integer parameter accepts and which prints 1e7 as 1.0E7.
const toParams = (entries: [string, Sequence][]): object =>
  Object.fromEntries(
    entries.map(([name, sequence]) => {
      const items = nodes.receive(sequence);
      const [first] = items;
      const isInteger = Number.isSafeInteger(first);
      const value = isInteger ? saxon.XPath.evaluate(`${first}`, null, { resultForm: "xdm" }) : first;
      return [toEQName(name), items.length === 1 ? value : items];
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
    ...(root !== undefined && { sourceNode: root, sourceBaseURI: job.baseUrl }),
    initialTemplate: job.initialTemplate && toEQName(job.initialTemplate),
    initialMode: job.initialMode && toEQName(job.initialMode),
    ...(start !== root && { initialSelection: start }),
    stylesheetParams: toParams(job.params),
    documentPool: nodes.resources,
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

async function serveJobs(): Promise<never> {
  post({ kind: "ready" });
  for (;;) {
    const job = receive() as Job;
    nodes = createNodeExchange(saxon, job.kind === "transform" && job.numbersNodesFirst);
    try {
      const value =
        job.kind === "compile" ? await compile(job.modules) : job.kind === "transform" ? transform(job) : evaluate(job);
      post({ kind: "done", value });
    } catch (thrown) {
      // xsltLineNr is not documented, and is the only place where saxon-js says which instruction failed.
      const { message = thrown, code, xsltLineNr } = (thrown ?? {}) as Record<string, unknown>;
      const line = Number(xsltLineNr) || undefined;
      post({ kind: "failed", failure: { message: String(message), code: code ? String(code) : undefined, line } });
    }
    // An idle process should not hold the last job's documents.
    nodes = createNodeExchange(saxon, false);
  }
}

void serveJobs();

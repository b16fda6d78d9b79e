import { performance } from "node:perf_hooks";
import type { Deadline } from "../deadline.js";
import type { Answer, Job, Outcome, Question } from "./protocol.js";
import { SaxonThread, type Waiting } from "./thread.js";

// A thread stays busy across turns of the event loop only while it waits for the application. So most servers have one.
const USUAL_THREADS = 2;
const MOST_THREADS = 16;
const GROWTH_INTERVAL_MS = 300;

const idle: SaxonThread[] = [];
const queue: ((thread: SaxonThread) => void)[] = [];
let busy = 0;
let isGrowing = false;

function take(): SaxonThread {
  let thread = idle.pop();
  while (thread !== undefined && !thread.isUsable) thread = idle.pop();
  thread ??= new SaxonThread();
  busy++;
  return thread;
}

/** The busy threads may be waiting for the very jobs that are queued, as when an extension runs a transform. */
function growLater(): void {
  if (queue.length === 0 || isGrowing) return;
  isGrowing = true;
  const before = performance.eventLoopUtilization();
  setTimeout(() => {
    isGrowing = false;
    // While the application is hard at work, another thread would only add its own start to that work.
    const isWaiting = performance.eventLoopUtilization(before).utilization < 0.5;
    if (isWaiting && busy < MOST_THREADS) queue.pop()?.(take());
    growLater();
  }, GROWTH_INTERVAL_MS);
}

function release(thread: SaxonThread): void {
  busy--;
  if (thread.isUsable && idle.length < USUAL_THREADS) idle.push(thread);
  else thread.stop();
  queue.shift()?.(take());
}

async function waitForThread(deadline: Deadline): Promise<SaxonThread> {
  let grant!: (thread: SaxonThread) => void;
  const granted = new Promise<SaxonThread>((resolve) => {
    grant = resolve;
  });
  queue.push(grant);
  growLater();
  try {
    return await deadline.race(granted);
  } catch (error) {
    if (queue.includes(grant)) queue.splice(queue.indexOf(grant), 1);
    else void granted.then(release);
    throw error;
  }
}

export async function runJob(
  job: Job,
  answer: (question: Question) => Answer | Promise<Answer>,
  waiting: Waiting,
): Promise<Outcome> {
  const thread = idle.length > 0 || busy < USUAL_THREADS ? take() : await waitForThread(waiting.deadline);
  try {
    return await thread.run(job, answer, waiting);
  } finally {
    release(thread);
  }
}

// The application's side of the saxon process. This file hands jobs to processes, and starts more when they are needed.
import { performance } from "node:perf_hooks";
import { mayBePrerendering } from "../../base/prerendering.js";
import type { Answer, Job, Outcome, Question } from "./protocol.js";
import { SaxonProcess, type Waiter } from "./saxon-process.js";

// A process stays busy across turns of the event loop only for a long job, or while it waits for the application.
const USUAL_PROCESSES = 2;
const MOST_PROCESSES = 16;
const GROWTH_INTERVAL_MS = 300;

const idle: SaxonProcess[] = [];
const queue: ((saxon: SaxonProcess) => void)[] = [];
let busy = 0;
let isGrowing = false;

function take(): SaxonProcess {
  let saxon = idle.pop();
  while (saxon !== undefined && !saxon.isUsable()) saxon = idle.pop();
  saxon ??= new SaxonProcess();
  busy++;
  return saxon;
}

/** The busy processes may be waiting for the very jobs that are queued, as when an extension runs a transform. */
function growLater(): void {
  if (queue.length === 0 || isGrowing) return;
  isGrowing = true;
  const before = performance.eventLoopUtilization();
  setTimeout(() => {
    isGrowing = false;
    // While the application is hard at work, another process would only add its own start to that work.
    const isWaiting = performance.eventLoopUtilization(before).utilization < 0.5;
    if (isWaiting && busy < MOST_PROCESSES) queue.pop()?.(take());
    growLater();
  }, GROWTH_INTERVAL_MS);
}

function release(saxon: SaxonProcess): void {
  busy--;
  if (saxon.isUsable() && idle.length < USUAL_PROCESSES) idle.push(saxon);
  else saxon.stop();
  queue.shift()?.(take());
}

async function waitForProcess({ deadline }: Waiter): Promise<SaxonProcess> {
  let grant!: (saxon: SaxonProcess) => void;
  const granted = new Promise<SaxonProcess>((resolve) => {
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
  waiter: Waiter,
): Promise<Outcome> {
  // A page that is being prerendered cannot wait its turn.
  const mayStart = busy < USUAL_PROCESSES || (busy < MOST_PROCESSES && mayBePrerendering());
  const saxon = idle.length > 0 || mayStart ? take() : await waitForProcess(waiter);
  try {
    return await saxon.run(job, answer, waiter);
  } finally {
    release(saxon);
  }
}

export function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

const SLOW_RUN_MS = 1000;

/** The median time of `work` in ms, warm-up included, over at least three runs unless one is slow. */
export async function medianTime(seconds, work) {
  const times = [];
  for (const end = performance.now() + seconds * 1000; times.length < 3 || performance.now() < end; ) {
    const start = performance.now();
    await work();
    times.push(performance.now() - start);
    if (times[0] > SLOW_RUN_MS) break;
  }
  return median(times);
}

import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Deadline, offTheClock } from "./deadline.js";
import { DEFAULT_LIMITS } from "./limits.js";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const limits = { ...DEFAULT_LIMITS, timeoutMs: 100 };

test("work off the clock counts against no deadline", () => {
  const deadline = new Deadline(limits);
  offTheClock(() => vi.advanceTimersByTime(500));
  vi.advanceTimersByTime(40);
  expect(deadline.remainingMs).toBe(60);
});

test("a pause stops one deadline, which then runs on", async () => {
  const [paused, other] = [new Deadline(limits), new Deadline(limits)];
  const waiting = paused.pauseFor(new Promise((resolve) => setTimeout(resolve, 500, "done")));
  await vi.advanceTimersByTimeAsync(500);
  expect([await waiting, paused.remainingMs, other.remainingMs]).toEqual(["done", 100, 0]);
  vi.advanceTimersByTime(101);
  expect(() => paused.check()).toThrow("ran out of time");
});

test("work is stopped where the clock stands still", () => {
  vi.spyOn(performance, "now").mockReturnValue(5);
  const deadline = new Deadline({ ...DEFAULT_LIMITS, timeoutMs: 100 });
  const work = (checks) => () => Array.from({ length: checks }, () => deadline.check());
  expect(work(10)).not.toThrow();
  expect(work(10_000)).toThrow(/timeoutMs/);
});

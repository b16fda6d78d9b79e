import { setImmediate } from "node:timers/promises";
import { expect, onTestFinished, test, vi } from "vitest";
import { Deadline } from "./deadline.js";
import { DEFAULT_LIMITS } from "./limits.js";
import { underWatchdog } from "./watchdog.js";

vi.mock("#platform", async (original) => ({
  ...(await original()),
  runWithin(_timeoutMs, work, onTimeout) {
    work();
    return onTimeout();
  },
}));

test("a timeout that comes just as the work ends leaves no rejection unhandled", async () => {
  const unhandled = vi.fn();
  process.on("unhandledRejection", unhandled);
  onTestFinished(() => void process.off("unhandledRejection", unhandled));
  expect(() => underWatchdog(new Deadline(DEFAULT_LIMITS), () => Promise.reject(new Error()))).toThrow("out of time");
  await setImmediate();
  expect(unhandled).not.toHaveBeenCalled();
});

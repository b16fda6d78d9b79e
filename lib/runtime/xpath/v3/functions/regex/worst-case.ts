// How long JavaScript's matcher can take on a pattern. Most patterns cannot backtrack far in a short text, and so need
// no watchdog.
import type { Pattern } from "./pattern.js";

/** All the ways to go through a pattern: each of `choices`, with each way to share the text among `repeats`. */
interface Ways {
  readonly choices: number;
  /** Repetitions in a row that have no small bound. */
  readonly repeats: number;
  /** What one way takes, apart from the rounds of those repetitions. */
  readonly steps: number;
}

const ONE_WAY: Ways = { choices: 1, repeats: 0, steps: 1 };
const ENDLESS: Ways = { ...ONE_WAY, choices: Number.POSITIVE_INFINITY };
const SMALL_BOUND = 16;

function inRow(first: Ways, second: Ways): Ways {
  return {
    choices: first.choices * second.choices,
    repeats: first.repeats + second.repeats,
    steps: first.steps + second.steps,
  };
}

function either(first: Ways, second: Ways): Ways {
  return {
    choices: first.choices + second.choices,
    repeats: Math.max(first.repeats, second.repeats),
    steps: Math.max(first.steps, second.steps),
  };
}

function waysOf(pattern: Pattern): Ways {
  if (pattern.is === "leaf") return ONE_WAY;
  if (pattern.is === "reference") return ENDLESS;
  if (pattern.is === "group")
    return pattern.branches.map((parts) => parts.map(waysOf).reduce(inRow, ONE_WAY)).reduce(either);
  const { least, most } = pattern;
  const { choices, repeats, steps } = waysOf(pattern.inner);
  if (most <= SMALL_BOUND)
    return { choices: (most - least + 1) * choices ** most, repeats: repeats * most, steps: steps * most };
  return choices === 1 && repeats === 0 ? { choices, repeats: 1, steps: steps * (least + 1) } : ENDLESS;
}

/** The longest text in which the search for all matches takes no more than `mostSteps`. It may be below zero. */
export function longestTextWithin(mostSteps: number, pattern: Pattern): number {
  const { choices, repeats, steps } = waysOf(pattern);
  // Where to start is one more repetition. k of them can share n characters in at most (n + k)^k / k! ways.
  const sharers = repeats + 1;
  if (sharers > SMALL_BOUND || !Number.isFinite(choices * steps)) return -1;
  let budget = mostSteps / (choices * (steps + 1));
  for (let factor = 2; factor <= sharers; factor++) budget *= factor;
  return budget ** (1 / sharers) - sharers;
}

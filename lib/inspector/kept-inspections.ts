import { LruCache } from "../base/lru-cache.js";
import type { Inspected } from "./inspect.js";
import type { Inspection } from "./inspection.js";
import type { Transport } from "./protocol.js";

const MOST_CHARACTERS = 30_000_000;
const KEPT: unique symbol = Symbol.for("next-xml-transform.inspections");

/** Enough for a few tabs. Next loads this module once for pages and once for actions, and anew after each save. */
function kept(): LruCache<Inspection> {
  const shared = globalThis as { [KEPT]?: LruCache<Inspection> };
  // However large the latest two are, they stay.
  const sizeOf = ({ summary }: Inspection): number => Math.min(summary.file.length, MOST_CHARACTERS / 2);
  shared[KEPT] ??= new LruCache({ max: 12, maxSize: MOST_CHARACTERS, sizeOf });
  return shared[KEPT];
}

export function keep({ summary, inspection }: Inspected): void {
  if (inspection !== undefined) kept().set(summary.id, inspection);
}

export function keptInspection(id: string): Inspection | undefined {
  return kept().get(id);
}

export const answerQuestions: Transport = async (id, questions) => keptInspection(id)?.answer(questions);

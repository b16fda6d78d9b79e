import { NEEDS_POSITION, NEEDS_SIZE, needsOf } from "../../xpath/syntax.js";
import type { AttributeSet, Instruction, Routine, Stylesheet } from "../model.js";
import { CURRENT_MODE, type Parts } from "../model.js";
import { partsOf, partsOfContent } from "../walk.js";

// Nodes can be processed as they are found, without first being listed and counted, unless something calls last().

const COUNTING = NEEDS_POSITION | NEEDS_SIZE;
const needsByRules = new WeakMap<object, number>();

/** Adds up what instructions ask of their focus, following the calls that keep it. */
class FocusNeeds {
  found: number = 0;
  private readonly visited: Set<object> = new Set();
  /** A list rather than recursion, as chains of calls can be long. */
  private readonly pending: Parts[] = [];

  addRoutine(routine: Routine): void {
    if (this.isNew(routine)) this.add(partsOfContent(routine.parameters), { expressions: [], body: routine.body });
  }

  add(...parts: Parts[]): void {
    this.pending.push(...parts);
  }

  total(): number {
    for (
      let parts = this.pending.pop();
      parts !== undefined && !(this.found & NEEDS_SIZE);
      parts = this.pending.pop()
    ) {
      this.found |= needsOf(parts.expressions) & COUNTING;
      for (const instruction of parts.body) this.addInstruction(instruction);
    }
    return this.found;
  }

  private addInstruction(instruction: Instruction): void {
    this.add(partsOf(instruction));
    if (instruction.is === "call-template") this.addRoutine(instruction.template);
    else if (instruction.is === "apply-imports") this.found = COUNTING;
    else if ("attributeSets" in instruction) this.addAttributeSets(instruction.attributeSets);
  }

  private addAttributeSets(sets: readonly AttributeSet[]): void {
    for (const { body, attributeSets } of sets.filter((set) => this.isNew(set)).flatMap(({ parts }) => parts)) {
      this.add({ expressions: [], body });
      this.addAttributeSets(attributeSets);
    }
  }

  private isNew(callee: object): boolean {
    return !this.visited.has(callee) && this.visited.add(callee).size > 0;
  }
}

export function focusNeedsOfBody(body: readonly Instruction[]): number {
  const needs = new FocusNeeds();
  needs.add({ expressions: [], body });
  return needs.total();
}

/** In a mode with more rules than this, looking through them all costs more than counting nodes is likely to. */
const MOST_RULES_TO_EXAMINE = 100;

export function focusNeedsOfMode({ modes }: Stylesheet, mode: string): number {
  const rules = modes.get(mode) ?? [];
  if (rules.length > MOST_RULES_TO_EXAMINE || mode === CURRENT_MODE) return COUNTING;
  let total = needsByRules.get(rules);
  if (total === undefined) {
    const needs = new FocusNeeds();
    for (const { template } of rules) needs.addRoutine(template);
    total = needs.total();
    needsByRules.set(rules, total);
  }
  return total;
}

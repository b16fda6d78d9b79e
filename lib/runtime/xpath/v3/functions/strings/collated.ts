import { type Deadline, meter } from "../../../../../base/deadline.js";
import type { Collation } from "../../values/collations.js";

export type Anchor = "start" | "end" | "anywhere";

/** One character may sort as several, as ß does. */
const LONGEST_EXPANSION = 3;

/** The characters, each with its accents, that the collation does not ignore. */
function unitsOf(text: string, collation: Collation, deadline: Deadline): RegExpExecArray[] {
  const units: RegExpExecArray[] = [];
  for (const unit of text.matchAll(/[\s\S]\p{M}*/gu)) {
    if (collation.compare(unit[0], "") !== 0) units.push(unit);
    if (--meter.fuel < 0) deadline.check();
  }
  return units;
}

/** Where the first and shortest match of `part` starts and stops. */
export function findPart(
  text: string,
  part: string,
  anchor: Anchor,
  collation: Collation,
  deadline: Deadline,
): [start: number, stop: number] | undefined {
  if (collation.fold !== undefined) {
    const [folded, wanted] = [collation.fold(text), collation.fold(part)];
    const start = anchor === "anywhere" ? folded.indexOf(wanted) : anchor === "start" ? 0 : text.length - part.length;
    return start >= 0 && folded.startsWith(wanted, start) ? [start, start + part.length] : undefined;
  }
  if (collation.compare(part, "") === 0) return [0, 0];
  const units = unitsOf(text, collation, deadline);
  for (let first = 0; first < (anchor === "start" ? 1 : units.length); first++) {
    const end = Math.min(units.length, first + part.length * LONGEST_EXPANSION);
    for (let last = anchor === "end" ? units.length - 1 : first; last < end; last++) {
      const [start, stop] = [units[first].index, units[last].index + units[last][0].length];
      if (collation.compare(text.slice(start, stop), part) === 0) return [start, stop];
      meter.fuel -= 1 + (part.length >> 4);
      if (meter.fuel < 0) deadline.check();
    }
  }
  return undefined;
}

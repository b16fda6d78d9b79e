import { tokensOf } from "../../../xml/characters.js";
import type { Stylesheet3 } from "../model.js";
import type { Element } from "./element.js";

/** The names in `use-accumulators` (section 18.2.2). Undefined without the attribute, and for "#all". */
export function accumulatorsUsedBy(at: Element, { accumulators }: Stylesheet3): string[] | undefined {
  const written = tokensOf(at.attribute("use-accumulators") ?? "#all");
  if (written.length === 1 && written[0] === "#all") return undefined;
  const names = written.map((name) => at.qname("use-accumulators", name, "", "XTSE3300").expanded);
  if (new Set(names).size < names.length || names.some((name) => !accumulators.has(name)))
    at.refuse("XTSE3300", 'Expected different names of declared accumulators, or "#all" alone.', "use-accumulators");
  return names;
}

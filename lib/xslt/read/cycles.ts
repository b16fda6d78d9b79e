import { noted } from "../../base/error-notes.js";
import type { XmlTransformError } from "../../base/errors.js";
import { stylesheetError } from "../../stylesheet/place.js";
import type { Binding, Placed, Stylesheet } from "../model.js";
import { expressionsIn, partsOfContent } from "../walk.js";
import type { ErrorHandler } from "./modules.js";

type Named = Placed & { readonly name: string };

function reportCycles<T extends Named>(
  kind: string,
  all: Iterable<T>,
  uses: (item: T) => T[],
  onError: (error: XmlTransformError) => void,
): void {
  const done = new Set<T>();
  const visit = (item: T, chain: readonly T[]): void => {
    if (chain.includes(item)) {
      const circle = [...chain.slice(chain.indexOf(item)), item].map(({ name }) => name).join(" → ");
      onError(stylesheetError(`The ${kind} "${item.name}" is defined in terms of itself: ${circle}.`, item.at));
    } else if (!done.has(item)) {
      for (const used of uses(item)) visit(used, [...chain, item]);
      done.add(item);
    }
  };
  for (const item of all) visit(item, []);
}

function globalsUsedBy(binding: Binding): Binding[] {
  if (binding.select?.needs === 0) return [];
  return [...expressionsIn(partsOfContent([binding]))].flatMap((expression) =>
    expression.is === "variable" && expression.variable.isGlobal ? [expression.variable as Binding] : [],
  );
}

/** A circle that runs through a template is found only when the variable is evaluated. */
export function checkForCycles(stylesheet: Stylesheet, onError: ErrorHandler): void {
  const { globals, flaws } = stylesheet;
  const usedBySelect = (binding: Binding): Binding[] => (binding.select === undefined ? [] : globalsUsedBy(binding));
  let isReported = false;
  reportCycles("variable", globals.values(), usedBySelect, (error) => {
    isReported = true;
    onError(error);
  });
  // A variable's content may never reach the place that closes the circle.
  if (!isReported) reportCycles("variable", globals.values(), globalsUsedBy, (error) => flaws.found.push(error));
  checkAttributeSets(stylesheet, onError);
}

export function checkAttributeSets({ attributeSets }: Stylesheet, onError: ErrorHandler): void {
  reportCycles(
    "attribute set",
    attributeSets.values(),
    ({ parts }) => parts.flatMap((part) => part.attributeSets),
    (error) => onError(noted(error, { standardCode: "XTSE0720" })),
  );
}

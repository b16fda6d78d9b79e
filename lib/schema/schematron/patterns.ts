// What a schema asks for once its phase, abstract patterns and abstract rules are resolved.
import { excerpt } from "../../base/errors.js";
import { attributeOf, type Part, partsOf, required, schemaError } from "./read.js";

export interface Pattern {
  readonly part: Part;
  /** The abstract pattern that it is an instance of, or else itself. */
  readonly body: Part;
  readonly params: ReadonlyMap<string, string>;
  readonly variables: readonly Part[];
}

/** Patterns that can share a stylesheet, and the variables that all of them see. */
export interface PatternGroup {
  readonly patterns: Pattern[];
  readonly variables: readonly Part[];
}

export function isAbstract(part: Part): boolean {
  return attributeOf(part, "abstract") === "true";
}

export function findById(candidates: readonly Part[], id: string, what: string, reference: Part): Part {
  const found = candidates.find((part) => attributeOf(part, "id") === id);
  if (found === undefined) throw schemaError(`There is no ${what} with the id ${excerpt(id)}.`, reference);
  return found;
}

export function byName(variables: readonly Part[]): Map<string, Part> {
  const named = new Map<string, Part>();
  for (const variable of variables) {
    const name = required(variable, "name").trim();
    if (named.has(name)) throw schemaError(`The variable $${name} is defined twice.`, variable);
    named.set(name, variable);
  }
  return named;
}

/** A rule's content, with that of the abstract rules that it extends. */
export function statementsOf(rule: Part, pattern: Part, open: readonly Part[] = []): Part[] {
  return partsOf(rule).flatMap((part) => {
    if (part.kind !== "extends") return [part];
    const abstractRules = partsOf(pattern, "rule").filter(isAbstract);
    const base = findById(abstractRules, required(part, "rule"), "abstract rule in this pattern", part);
    if (open.includes(base)) throw schemaError("The rule extends itself.", part);
    return statementsOf(base, pattern, [...open, base]);
  });
}

function instantiate(part: Part, all: readonly Part[]): Pattern {
  const base = attributeOf(part, "is-a");
  const body = base === undefined ? part : findById(all.filter(isAbstract), base, "abstract pattern", part);
  const params = partsOf(part, "param").map((param): [string, string] => [
    required(param, "name").trim(),
    required(param, "value"),
  ]);
  const variables = [...new Set([body, part])].flatMap((each) => partsOf(each, "let"));
  return { part, body, params: new Map(params), variables };
}

/** What a caller may choose, with the two names that the standard reserves. */
export function phaseIdsOf(schema: Part): string[] {
  return [...partsOf(schema, "phase").map((phase) => required(phase, "id")), "#ALL", "#DEFAULT"];
}

/** A pattern's variables are global, so a pattern that reuses a name of another's needs a stylesheet of its own. */
export function activePatterns(schema: Part, chosen: string | undefined): PatternGroup[] {
  const isChosen = chosen !== undefined && chosen !== "#DEFAULT" && phaseIdsOf(schema).includes(chosen);
  const phaseId = isChosen ? chosen : (attributeOf(schema, "defaultPhase") ?? "#ALL");
  const phase = phaseId === "#ALL" ? undefined : findById(partsOf(schema, "phase"), phaseId, "phase", schema);
  const all = partsOf(schema, "pattern");
  const active =
    phase && partsOf(phase, "active").map((part) => findById(all, required(part, "pattern"), "pattern", part));
  const shared = new Map([...byName(partsOf(schema, "let")), ...byName(phase ? partsOf(phase, "let") : [])]);
  const variables = [...shared.values()];
  const groups: PatternGroup[] = [{ patterns: [], variables }];
  const taken = new Set<string>();
  for (const part of all) {
    if (isAbstract(part) || active?.includes(part) === false) continue;
    const pattern = instantiate(part, all);
    const names = [...byName([...variables, ...pattern.variables]).keys()].slice(variables.length);
    if (names.some((name) => taken.has(name))) {
      groups.push({ patterns: [pattern], variables });
      continue;
    }
    groups[0].patterns.push(pattern);
    for (const name of names) taken.add(name);
  }
  return groups;
}

// This folder checks a document against `schemaSource`: XML Schemas, Schematron schemas or both. It is loaded on first use.
import { excerpt, XmlTransformError } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import { codeFrame } from "../../base/source-file.js";
import { type PlacedFinding, placeFindings, type Violations, withId } from "../../schema/findings.js";
import { type Location, locateSource } from "../../sources/locations.js";
import type { Session } from "../../sources/session.js";
import type { TreeNode } from "../../xml/tree.js";
import type { SchemaOptions } from "../stages/executable.js";
import { loadSchematron, schematronViolations } from "./schematron.js";

/** How many violations one error's message lists. */
const MOST_LISTED = 100;

interface Schema {
  readonly location: Location;
  readonly phaseId: string | undefined;
}

/** A phase that none of them has is refused, since a misspelt one would otherwise run other rules. */
async function schemasOf({ schemaSource, schemaPhase: phaseId }: SchemaOptions, session: Session): Promise<Schema[]> {
  const schemas = [schemaSource].flat().map((source) => ({ location: locateSource(source, session.policy), phaseId }));
  if (phaseId === undefined) return schemas;
  const known = new Set<string>();
  for (const { location } of schemas)
    for (const id of (await loadSchematron(location, phaseId, session))?.phaseIds ?? []) known.add(id);
  if (known.has(phaseId)) return schemas;
  const advice = known.size === 0 ? "Only Schematron has phases." : `Choose one of ${[...known].join(", ")}.`;
  throw invalidOptions(`No schema has the phase ${excerpt(phaseId)}. ${advice}`);
}

/** Only errors are counted, and the first `most` of them are sure to be described. */
async function violationsOf(
  document: TreeNode,
  { location, phaseId }: Schema,
  session: Session,
  most: number,
): Promise<Violations> {
  const rules = await loadSchematron(location, phaseId, session);
  if (rules === undefined)
    return (await import("../../schema/validate.js")).xsdViolations(document, location, session, most);
  const first = await schematronViolations(document, rules, session);
  return { first, count: first.filter(({ severity }) => severity === "error").length };
}

/** Throws one error, for the first schema that is broken, which counts the violations and lists the first of them. */
export async function assertValid(document: TreeNode, options: SchemaOptions, session: Session): Promise<void> {
  for (const schema of await schemasOf(options, session)) {
    const { first, count } = await violationsOf(document, schema, session, MOST_LISTED);
    if (count === 0) continue;
    const errors = first.filter(({ severity }) => severity === "error");
    const listed = (await placeFindings(errors, session)).slice(0, MOST_LISTED);
    const [{ finding, source, offset }] = listed;
    const list = listed.map(({ finding: each }) => {
      const elsewhere = each.file === finding.file ? "" : `${each.file}, `;
      return `\n  ${elsewhere}${each.line === undefined ? "" : `line ${each.line}: `}${withId(each)}`;
    });
    const total = count === 1 ? "1 violation" : `${count} violations`;
    const rest = count > listed.length ? `\n  and ${count - listed.length} more.` : "";
    const reason = `The document has ${total} of the schema ${schema.location.name}:${list.join("")}${rest}`;
    const { file, line, column } = finding;
    const frame = line === undefined ? undefined : codeFrame(source, offset);
    throw new XmlTransformError("validation", reason, { file, line, column, frame });
  }
}

/** Every finding of every schema. A schema that cannot be read still throws. */
export async function listFindings(
  document: TreeNode,
  options: SchemaOptions,
  session: Session,
): Promise<PlacedFinding[]> {
  const found: Violations[] = [];
  for (const schema of await schemasOf(options, session)) {
    try {
      found.push(await violationsOf(document, schema, session, Number.POSITIVE_INFINITY));
    } catch (error) {
      // Rules take for granted what an earlier schema checks, such as that an amount is a number.
      const isExplained =
        error instanceof XmlTransformError && error.code === "runtime" && found.some(({ count }) => count > 0);
      if (!isExplained) throw error;
      const message = `The rules could not be applied to this document. ${error.message}`;
      found.push({ first: [{ message, severity: "error", at: document }], count: 1 });
    }
  }
  return placeFindings(
    found.flatMap(({ first }) => first),
    session,
  );
}

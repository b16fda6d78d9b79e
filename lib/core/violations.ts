import { compiler } from "#compiler";
import { invalidOptions } from "../base/option-rules.js";
import type { PlacedFinding } from "../schema/findings.js";
import { Session } from "../sources/session.js";
import { checkOptions, DOCUMENT_OPTIONS } from "./check-options.js";
import { loadDocument, validatorOf } from "./load-document.js";
import type { ValidateOptions, ValidationResult } from "./types.js";

/** `validate` for the tools, which show the text around a finding. */
export async function findViolations(options: ValidateOptions): Promise<PlacedFinding[]> {
  checkOptions(options);
  if (!options.schemaSource) throw invalidOptions("There is no schema. Give schemaSource.");
  const { listFindings } = await validatorOf(compiler);
  const session = new Session(options);
  const document = await loadDocument(options, session);
  if (document === undefined)
    throw invalidOptions(`There is no document to validate. Give one of ${DOCUMENT_OPTIONS.join(", ")}.`);
  return listFindings(document, options, session);
}

/** What `schemaSource` finds in a document, as data. A document or schema that cannot be read still throws. */
export async function validate(options: ValidateOptions): Promise<ValidationResult> {
  const findings = (await findViolations(options)).map(({ finding }) => finding);
  return { valid: findings.every(({ severity }) => severity !== "error"), findings };
}

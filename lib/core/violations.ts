import type { XmlTransformError } from "../base/errors.js";
import { invalidOptions } from "../base/option-rules.js";
import { Session } from "../sources/session.js";
import type { Source } from "../sources/types.js";
import { checkOptions } from "./check-options.js";
import { loadDocument } from "./load-document.js";
import type { ParseOptions } from "./types.js";

/** One error for each violation of the schema. A document or schema that cannot be read still throws. */
export async function findViolations(options: ParseOptions & { schemaSource: Source }): Promise<XmlTransformError[]> {
  checkOptions(options);
  const session = new Session(options);
  const document = await loadDocument(options, session);
  if (document === undefined) throw invalidOptions("There is no document to validate.");
  return (await import("../schema/validate.js")).listViolations(document, options.schemaSource, session);
}

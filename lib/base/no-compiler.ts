import { noted } from "./error-notes.js";
import { XmlTransformError } from "./errors.js";

/** The error for work that generates code, where none can be. `xsl:catch` must not hide it, or the result would differ. */
export function compilerMissing(what: string): XmlTransformError {
  const reason = `${what} needs the compiler, and there is none here. Rewrite that part, or run it through next-xml-transform/core on Node.`;
  return noted(new XmlTransformError("runtime", reason), { isUncatchable: true });
}

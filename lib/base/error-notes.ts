// What the code that raises an error knows about it, beyond what the public class shows. The engines add it to the message.
import type { XmlTransformError } from "./errors.js";

export interface ErrorNotes {
  /** It is no fault of the stylesheet or the data, so the stylesheet must not recover from it. */
  readonly isUncatchable?: boolean;
  /** The code that XSLT 3.0 has for it. Only that engine shows it. */
  readonly standardCode?: string;
  /** It arose in a global variable, so an `xsl:try` around a use of that does not catch it (XSLT 3.0, section 8.3). */
  readonly isOfGlobal?: boolean;
  /** The text that was refused, by which its place in the document is found. */
  readonly refusedText?: string;
}

const notes = new WeakMap<XmlTransformError, ErrorNotes>();

/** What was noted nearer to the fault stays. */
export function noted(error: XmlTransformError, added: ErrorNotes): XmlTransformError {
  notes.set(error, { ...added, ...notes.get(error) });
  return error;
}

export function notesOf(error: XmlTransformError): ErrorNotes {
  return notes.get(error) ?? {};
}

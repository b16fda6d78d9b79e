// xsl:catch: section 8.3 of XSLT 3.0.
import { notesOf } from "../../../base/error-notes.js";
import type { XmlTransformError } from "../../../base/errors.js";
import { QNAME } from "../../xpath/v3/values/atomic-types.js";
import { standardErrorOf } from "../../xpath/v3/values/errors.js";
import type { Sequence } from "../../xpath/v3/values/items.js";
import { Atomic, EMPTY } from "../../xpath/v3/values/items.js";

/** The variables in `xsl:catch`, with their types. */
export const ERROR_DETAILS: Readonly<
  Record<string, readonly [type: string, read: (error: XmlTransformError) => Sequence]>
> = {
  code: ["xs:QName", (error) => new Atomic(QNAME, standardErrorOf(error).name)],
  description: ["xs:string?", (error) => standardErrorOf(error).description],
  value: ["item()*", (error) => standardErrorOf(error).value ?? EMPTY],
  module: ["xs:string?", ({ file }) => file ?? EMPTY],
  "line-number": ["xs:integer?", ({ line }) => line ?? EMPTY],
  "column-number": ["xs:integer?", ({ column }) => column ?? EMPTY],
};

/** One name test of the attribute `errors`. A part that is absent matches anything. */
export interface ErrorTest {
  readonly uri?: string;
  readonly local?: string;
}

/** An error in a global variable is none of the `xsl:try` that first reads it. */
export function isCaughtBy(error: XmlTransformError, tests: readonly ErrorTest[]): boolean {
  const { uri, local } = standardErrorOf(error).name;
  return (
    !notesOf(error).isOfGlobal && tests.some((test) => (test.uri ?? uri) === uri && (test.local ?? local) === local)
  );
}

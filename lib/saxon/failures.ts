import { type ErrorCode, placeError, XmlTransformError } from "../base/errors.js";
import { isControlFlow, messageOf } from "../base/failure.js";
import { locationOf } from "../runtime/place.js";
import { instructionName } from "../stylesheet/elements.js";
import type { TreeNode } from "../xml/tree.js";
import type { SaxonFailure } from "./bridge/protocol.js";

const STANDARD_ERRORS = "Q{http://www.w3.org/2005/xqt-errors}";

function enclosingTemplate({ tree, node }: TreeNode): string | undefined {
  for (let element = node; element > 0; element = tree.parents[element]) {
    const instruction = instructionName(tree, element);
    if (instruction !== "template" && instruction !== "function") continue;
    const attribute = tree.attributeValue(element, "name") === undefined ? "match" : "name";
    return `${attribute}="${tree.attributeValue(element, attribute)}"`;
  }
  return undefined;
}

/** Gives an error the place of an instruction, and the template that holds it. */
export function blame(error: XmlTransformError, element: TreeNode | undefined): XmlTransformError {
  if (element === undefined) return error;
  const { frame, ...place } = locationOf(element);
  const template = enclosingTemplate(element);
  if (template !== undefined && error.templates.length === 0) error.templates.push({ template, ...place });
  return placeError(error, { ...place, frame });
}

/** Turns an error of saxon-js into ours. `usual` is the code for those that mean nothing more particular. */
export function toError({ message, code }: SaxonFailure, usual: ErrorCode): XmlTransformError {
  const cause = Object.assign(new Error(message), { code });
  // saxon-js gives these failures no code of their own, so they are known by their words.
  if (/Maximum call stack|Too many nested|stack overflow/i.test(message)) {
    return new XmlTransformError("limit", "Calls nest too deeply. Look for recursion that never ends.", { cause });
  }
  if (/Invalid (?:string|array) length|allocation failed/i.test(message)) {
    return new XmlTransformError(
      "limit",
      "A string or sequence grew beyond what Node can hold. Look for one that grows without end.",
      { cause },
    );
  }
  if (message.startsWith("Terminated with ")) {
    return new XmlTransformError("terminated", `The stylesheet stopped itself with xsl:message: ${message.slice(16)}`, {
      cause,
    });
  }
  const suffix = code === undefined ? "" : ` (${code.replace(STANDARD_ERRORS, "")})`;
  return new XmlTransformError(usual, message + suffix, { cause });
}

/** Carries what a callback of the application threw, which goes back to the application as it is. */
export class CallbackFailure {
  constructor(readonly thrown: unknown) {}
}

/** Whatever else goes wrong in `work`, such as a stack that runs out on this side, becomes an XmlTransformError. */
export async function withOwnErrors<T>(usual: ErrorCode, work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (thrown) {
    if (thrown instanceof CallbackFailure) throw thrown.thrown;
    if (thrown instanceof XmlTransformError || isControlFlow(thrown)) throw thrown;
    throw Object.assign(toError({ message: messageOf(thrown) }, usual), { cause: thrown });
  }
}

/** What `xsl:try` and `doc-available` may not swallow. */
export function endsTheJob(error: unknown): boolean {
  return !(error instanceof XmlTransformError) || ["timeout", "limit", "aborted"].includes(error.code);
}

/** Reads the report of the xslt3 command, whose places and expressions are those of the prepared text. */
export function parseCompilerReport(report: string): SaxonFailure {
  const line = /on line (\d+)/.exec(report)?.[1];
  const message = report
    .replace(/^Error[^\n]*:\n|\nFailed to compile stylesheet\s*$/g, "")
    .replace(/ (?:on line \d+ )?in \S+ \{.*\}:/s, ":")
    .replace(/ on line \d+(?: (?:in|of) \S+)?/g, "")
    .trim();
  return { message, code: /^Error (\S+?):?\s/.exec(report)?.[1], line: line === undefined ? undefined : Number(line) };
}

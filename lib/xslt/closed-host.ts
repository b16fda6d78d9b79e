import { XmlTransformError } from "../base/errors.js";
import type { Environment } from "../runtime/xpath/library.js";
import type { ReadingHost } from "../runtime/xslt/host.js";

/** The host of an expression that may reach nothing. `where` ends the sentence that says so. */
export function closedHost({ limits, deadline, locale, isLocaleChosen }: Environment, where: string): ReadingHost {
  const refuse = (what: string): never => {
    throw new XmlTransformError("runtime", `${what} cannot be used ${where}.`);
  };
  return {
    limits,
    deadline,
    locale,
    isLocaleChosen,
    stripWhitespace: false,
    functions: {
      has: (): boolean => false,
      find: (uri, local): never => refuse(`The extension function {${uri}}${local}()`),
      guard: (run) => run(),
    },
    locate: (): never => refuse("A URL"),
    loadText: (): never => refuse("unparsed-text()"),
    listCollection: (): never => refuse("collection()"),
    loadDocument: (): never => refuse("document()"),
    message: (): never => refuse("xsl:message"),
    writeDocument: (): never => refuse("exsl:document"),
  };
}

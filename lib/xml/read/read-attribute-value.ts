import { StringBuilder } from "../../base/string-builder.js";
import { AMPERSAND, isSpace, LESS_THAN } from "../characters.js";
import { readQuote } from "./read-markup.js";
import { readReference } from "./references.js";
import type { Scanner } from "./scanner.js";

const LITERAL_RUN = /[^"'<&\t\n\r]*/y;

/** Reads a quoted value, expands its references, and turns each white space character into a space. */
export function readAttributeValue(scanner: Scanner): string {
  const opened = scanner.position;
  const quote = readQuote(scanner, "an attribute value").charCodeAt(0);
  const { depth } = scanner;
  let value: StringBuilder | undefined;
  for (;;) {
    const start = scanner.position;
    const run = scanner.match(LITERAL_RUN) as string;
    scanner.checkCharacters(run, start);
    const code = scanner.peek();
    if (code === quote && scanner.depth === depth) {
      scanner.position++;
      return value === undefined ? run : value.take() + run;
    }
    value ??= new StringBuilder();
    value.add(run);
    scanner.step();
    if (code === AMPERSAND) value.add(readReference(scanner, "attribute"));
    else if (code === -1 && scanner.depth > depth) scanner.leave();
    else if (code === -1) throw scanner.error("This attribute value is never closed. Add its closing quote.", opened);
    else if (code === LESS_THAN) {
      const curly =
        scanner.depth === depth && /[\u2019\u201C\u201D]/.test(scanner.text.slice(opened, scanner.position));
      const missing = curly
        ? 'if a curly quote was meant to close the value, make it straight (")'
        : "add the missing closing quote";
      throw scanner.error(`Found "<" in an attribute value. Write it as &lt;, or ${missing}.`);
    } else {
      value.add(isSpace(code) ? " " : String.fromCharCode(code));
      scanner.position++;
    }
  }
}

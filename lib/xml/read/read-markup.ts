// The constructs that the prolog, the DTD and content have in common.
import { excerpt } from "../../base/errors.js";
import { APOSTROPHE, isSpace, QUOTE } from "../characters.js";
import type { Scanner } from "./scanner.js";

const PSEUDO_ATTRIBUTES: Readonly<Record<string, readonly [pattern: RegExp, expected: string]>> = {
  version: [/^1\.\d+$/, '"1.0"'],
  encoding: [/^[A-Za-z][\w.-]*$/, 'a name such as "UTF-8"'],
  standalone: [/^(?:yes|no)$/, '"yes" or "no"'],
};

/** Moves past an opening quote, and gives it. */
export function readQuote(scanner: Scanner, what: string): string {
  const code = scanner.peek();
  if (code !== QUOTE && code !== APOSTROPHE) throw scanner.unexpected(`${what} in quotes`);
  scanner.position++;
  return code === QUOTE ? '"' : "'";
}

export function readLiteral(scanner: Scanner, what: string): string {
  const start = scanner.position;
  return scanner.readUntil(readQuote(scanner, what), "quoted value", start);
}

export function readComment(scanner: Scanner): string {
  const start = scanner.position;
  scanner.position += "<!--".length;
  const content = scanner.readUntil("-->", "comment", start);
  const hyphens = content.endsWith("-") && !content.includes("--") ? content.length - 1 : content.indexOf("--");
  if (hyphens === -1) return content;
  throw scanner.error(
    'Found "--" inside a comment, where XML does not allow it. Put a space between the hyphens; comments cannot nest.',
    start + "<!--".length + hyphens,
  );
}

export function readProcessingInstruction(scanner: Scanner): [target: string, data: string] {
  const start = scanner.position;
  scanner.position += "<?".length;
  const target = scanner.readPlainName("the name of a processing instruction");
  if (target.toLowerCase() === "xml") {
    throw scanner.error(
      `Found <?${target} here, but an XML declaration is written <?xml version="1.0"?> and comes first in the file, once. Move or remove it.`,
      start,
    );
  }
  if (!scanner.skipSpace() && !scanner.sees("?>")) throw scanner.unexpected('white space or "?>"');
  return [target, scanner.readUntil("?>", "processing instruction", start)];
}

function readPseudoAttribute(scanner: Scanner, name: string, required: boolean): string | undefined {
  const start = scanner.position;
  if (!scanner.skipSpace() || !scanner.accept(name)) {
    if (required) throw scanner.unexpected(`${name}="…" in the XML declaration`);
    scanner.position = start;
    return undefined;
  }
  scanner.skipSpace();
  scanner.expect("=", `after ${name}`);
  scanner.skipSpace();
  const valueStart = scanner.position;
  const value = readLiteral(scanner, `the ${name}`);
  const [pattern, expected] = PSEUDO_ATTRIBUTES[name];
  if (pattern.test(value)) return value;
  throw scanner.error(`Found the ${name} ${excerpt(value)} but expected ${expected}.`, valueStart);
}

/** Reads the XML declaration of a document or the text declaration of an entity, if there is one. */
export function readDeclaration(
  scanner: Scanner,
  of: "document" | "entity",
): { version?: string; standalone?: string } {
  if (!scanner.sees("<?xml") || !isSpace(scanner.peek("<?xml".length))) return {};
  scanner.position += "<?xml".length;
  const version = readPseudoAttribute(scanner, "version", of === "document");
  readPseudoAttribute(scanner, "encoding", of === "entity");
  const standalone = of === "document" ? readPseudoAttribute(scanner, "standalone", false) : undefined;
  scanner.skipSpace();
  scanner.expect("?>", "to end the XML declaration, which takes version, encoding and standalone in that order");
  return { version, standalone };
}

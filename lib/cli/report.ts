import { formatLocation, XmlTransformError } from "../base/errors.js";
import { printable } from "../base/text/printable.js";

export const EXIT_FAILURE = 1;
export const EXIT_USAGE = 2;

/** The command was called wrongly. */
export class UsageError extends Error {}

/** The flags that set the options which messages name. */
const FLAGS: Readonly<Record<string, string>> = {
  "allow.scripts": "--allow-scripts",
  "allow.externalEntities": "--allow-external-entities",
  "allow.hosts": "--allow-host",
  "allow.paths": "--allow-path",
  'engine: "xslt1"': "--engine xslt1",
  "trace: true": "--profile",
  "limits.timeoutMs": "--timeout",
  "limits.maxInputBytes": "--max-input-bytes",
  "limits.maxOutputBytes": "--max-output-bytes",
  "limits.maxDepth": "--max-depth",
  "limits.maxEntityExpansion": "--max-entity-expansion",
};
const MOST_TEMPLATES = 10;

/** The message, the code frame, and the templates that led there. */
export function formatError(error: unknown): string {
  if (error instanceof UsageError) return error.message;
  if (!(error instanceof XmlTransformError)) return (error instanceof Error && error.stack) || String(error);
  const calls = error.templates.slice(0, MOST_TEMPLATES).map(({ template, ...at }) => {
    const place = formatLocation(at);
    return `    in ${template}${place && ` (${place})`}`;
  });
  const more = error.templates.length - calls.length;
  return [`${error.message} [${error.code}]`, error.frame, ...calls, more > 0 && `    and ${more} more`]
    .filter(Boolean)
    .join("\n");
}

/** For the commands that take their options as flags: names the flag for each option that the message names. */
export function flagAdvice(error: unknown): string {
  if (!(error instanceof XmlTransformError)) return "";
  const named = Object.entries(FLAGS).filter(([option]) => error.reason.includes(option));
  return named.map(([option, flag]) => `\nOn the command line, ${option} is ${flag}.`).join("");
}

/** Writes a line to standard error. The console ignores a closed pipe. */
export function printNote(text: string): void {
  console.error("%s", printable(text));
}

export function printError(error: unknown, advice: string = ""): void {
  printNote(`error: ${formatError(error)}${advice}`);
}

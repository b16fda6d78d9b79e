import { checkRelativePath } from "../base/disk/relative-path.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { invalidOptions } from "../base/option-rules.js";

/** Starts the names of publish's own files in `outDir`. */
export const OWN_PREFIX = ".xml-transform-";

export type OutputPart = { text: string } | { expression: string } | { isDocumentPath: true };

const PART = /\{\{|\}\}|\[path\]|\{((?:[^'"{}]|'[^']*'|"[^"]*")+)\}|[^{}]/gy;
const IGNORES_CASE = process.platform === "win32" || process.platform === "darwin";
const NOT_IN_NAME = process.platform === "win32" ? /[/\\\p{Cc}:*?"<>|]/u : /[/\\\p{Cc}]/u;
/** Windows takes these names for devices, with any extension. It also drops a dot or a space from the end of a name. */
const NOT_A_WINDOWS_NAME =
  /^(?:con|prn|aux|nul|conin\$|conout\$|(?:com|lpt)[1-9¹²³]) *(?:\.|$)|[. ]$|[\p{Cc}:*?"<>|]/iu;

export function parseOutput(template: string): OutputPart[] {
  const matches = [...template.matchAll(PART)];
  if (matches.reduce((length, [text]) => length + text.length, 0) !== template.length) {
    throw invalidOptions(
      `The output ${excerpt(template)} has an unmatched or empty brace. Write {XPath}, or double a brace to keep it.`,
    );
  }
  const parts: OutputPart[] = [];
  for (const [text, expression] of matches) {
    const last = parts.at(-1);
    if (expression !== undefined) parts.push({ expression });
    else if (text === "[path]") parts.push({ isDocumentPath: true });
    else if (last !== undefined && "text" in last) last.text += text[0];
    else parts.push({ text: text[0] });
  }
  return parts;
}

/** Text from a document may be a name or part of one, but may not choose a folder or make a hidden file. */
function checkValue(value: string, expression: string, before: string): string {
  if (value === "") {
    const reason = `{${expression}} in the output path gives no text. Check the expression: it starts from the node that "each" selects, or else from the document's root, above its first element.`;
    throw new XmlTransformError("runtime", reason);
  }
  if (NOT_IN_NAME.test(value) || (value.startsWith(".") && /(?:^|[/\\])\.?$/.test(before))) {
    const reason = `{${expression}} in the output path gives ${excerpt(value)}, which could lead to another folder or outside outDir. Expected part of a file name, with no slash or leading dot. Clean it with translate(), or write one {…} for each folder.`;
    throw new XmlTransformError("access-denied", reason);
  }
  return value;
}

/** The path in its normal form, if it names a file within `outDir`. */
export function checkOutputPath(given: string, platform: string = process.platform): string {
  const normal = checkRelativePath(given, (fault) => {
    if (fault === "no-file")
      return invalidOptions(`Expected the path of a file as the output, but found ${excerpt(given)}.`);
    const reason = `The output path ${excerpt(given)} lies outside outDir. Give a relative path that stays within it.`;
    return new XmlTransformError("access-denied", reason);
  });
  if (normal.toLowerCase().startsWith(OWN_PREFIX)) {
    const reason = `The output path ${excerpt(given)} starts with ${OWN_PREFIX}, as publish's own files do. Choose another.`;
    throw new XmlTransformError("access-denied", reason);
  }
  const badName = platform === "win32" && normal.split("/").find((name) => NOT_A_WINDOWS_NAME.test(name));
  if (badName) {
    const reason = `The output path ${excerpt(given)} has the name ${excerpt(badName)}, which Windows does not allow for a file or folder. Choose another.`;
    throw new XmlTransformError("access-denied", reason);
  }
  return normal;
}

export function fillOutput(
  parts: readonly OutputPart[],
  documentPath: string,
  evaluate: (expression: string) => string = () => "",
): string {
  let filled = "";
  for (const part of parts) {
    if ("text" in part) filled += part.text;
    else filled += "expression" in part ? checkValue(evaluate(part.expression), part.expression, filled) : documentPath;
  }
  return checkOutputPath(filled);
}

/** Equal for two paths that this system takes for one file. */
export function keyOf(output: string): string {
  return IGNORES_CASE ? output.normalize().toLowerCase() : output;
}

/** The folders above a relative path, innermost first. */
export function* foldersAbove(output: string): Generator<string> {
  for (let end = output.lastIndexOf("/"); end > 0; end = output.lastIndexOf("/", end - 1)) yield output.slice(0, end);
}

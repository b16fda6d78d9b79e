import { groupBy } from "../outline/workspace.js";
import type { Need } from "./needs.js";
import type { ArgumentType } from "./signatures.js";

const TYPES: Readonly<Record<ArgumentType, string>> = {
  string: "string",
  number: "number",
  boolean: "boolean",
  date: "Date",
  node: "XmlNode | undefined",
  nodes: "XmlNode[]",
  any: "string | number | boolean | XmlNode[]",
};
const RESERVED =
  "arguments await break case catch class const continue debugger default delete do else enum eval export extends " +
  "false finally for function if implements import in instanceof interface let new null package private protected " +
  "public return static super switch this throw true try typeof undefined var void while with yield " +
  "Date Error XmlNode declareFunction extensions";

/** The one way in which text from a site enters generated code. */
export function quoted(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u009f\u2028\u2029]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The same for the inside of a template literal, which keeps its line breaks and tabs. */
export function templateText(text: string): string {
  return text
    .replace(/\r\n?/g, "\n")
    .replace(/[\\`]|\$(?=\{|$)/g, "\\$&")
    .replace(/(?![\n\t])[\p{Cc}\p{Cs}\u2028\u2029]/gu, (character) => quoted(character).slice(1, -1));
}

/** The same for a comment of either kind, which it can neither end nor leave. */
export function commented(text: string): string {
  return text
    .replace(/[\s\p{Cc}]+/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/@(?=ts-|jsx)/g, "@ ");
}

/** A JSX attribute's string has no escapes but reads entities, so all but plain text goes in braces. */
export function jsxAttribute(name: string, value: string): string {
  return /["&\\<>{}\p{C}\u2028\u2029]/u.test(value) ? `${name}={${quoted(value)}}` : `${name}="${value}"`;
}

/** `code` is an expression. */
export function jsxProp(name: string, code: string): string {
  return /^"[^"\\]*"$/.test(code) ? jsxAttribute(name, code.slice(1, -1)) : `${name}={${code}}`;
}

/** Of names and code. */
export function objectLiteral(entries: readonly (readonly [string, string])[]): string {
  const keyOf = (name: string): string =>
    name === "__proto__" ? `[${quoted(name)}]` : /^[a-z_]\w*$/i.test(name) ? name : quoted(name);
  return `{ ${entries.map(([name, code]) => (keyOf(name) === code && !code.startsWith('"') ? code : `${keyOf(name)}: ${code}`)).join(", ")} }`;
}

/** The start of a piece of the old site, on one line, for a message. */
export function excerptOf(text: string): string {
  const line = text.trim().replace(/\s+/g, " ");
  return line.length > 160 ? `${line.slice(0, 159)}…` : line;
}

/** Gives valid identifiers, each once, and none of `others`. */
export function identifiers(...others: string[]): (wanted: string) => string {
  const taken = new Set([...RESERVED.split(" "), ...others]);
  return (wanted) => {
    let name = wanted
      .replace(/-(.)/g, (_, letter: string) => letter.toUpperCase())
      .replace(/\W/g, "_")
      .replace(/^(?=\d|$)/, "_");
    while (taken.has(name)) name += "_";
    taken.add(name);
    return name;
  };
}

function declaration({ parameters, returns, written, place, language }: Need, name: string): string {
  const nameFor = identifiers();
  const types = parameters.map(({ type, isOptional }) => quoted(type + (isOptional ? "?" : "")));
  const list = parameters.map(
    ({ name, type, isOptional }) => `${nameFor(name)}${isOptional ? "?" : ""}: ${TYPES[type]}`,
  );
  const origin = language === undefined ? "" : ` It replaces a script in ${language}.`;
  return [
    `const ${name} = declareFunction([${types.join(", ")}], (${list.join(", ")}): ${TYPES[returns]} => {`,
    `  throw new Error(${quoted(`${written}() is not written yet. It is called at ${place}.${origin}`)});`,
    "});",
  ].join("\n");
}

/** The TypeScript of a code-behind file whose functions throw until they are written. */
export function skeletonOf(needs: readonly Need[]): string {
  const nameFor = identifiers();
  const names = new Map<Need, string>();
  const exported = new Set<string>();
  const parts: string[] = [];
  // Exports choose their names first. Code-behind has one function of a name, whatever the script's namespace.
  for (const need of needs.toSorted((a, b) => Number(b.isExport) - Number(a.isExport))) {
    if (need.isExport && exported.has(need.local)) continue;
    const name = nameFor(need.local);
    names.set(need, name);
    const code = declaration(need, name);
    if (need.isExport) exported.add(need.local);
    if (!need.isExport) parts.push(code);
    else parts.push(name === need.local ? `export ${code}` : `${code}\nexport { ${name} as ${quoted(need.local)} };`);
  }
  const objects = [...groupBy(needs, ({ isExport, uri }) => (isExport ? [] : [uri]))].map(([uri, members]) => {
    const pairs = members.map((need) =>
      names.get(need) === need.local ? need.local : `${quoted(need.local)}: ${names.get(need)}`,
    );
    return `  ${quoted(uri)}: { ${pairs.join(", ")} },\n`;
  });
  if (objects.length > 0)
    parts.push(`/** For the extensions option. */\nexport const extensions = {\n${objects.join("")}};`);
  const usesNodes = needs.some(({ parameters, returns }) =>
    [returns, ...parameters.map(({ type }) => type)].some((type) => TYPES[type].includes("XmlNode")),
  );
  const imports = `import { declareFunction${usesNodes ? ", type XmlNode" : ""} } from "next-xml-transform/core";`;
  return `${[imports, ...parts].join("\n\n")}\n`;
}

// The escapes of JSON's strings (RFC 7159, section 7).
import { replaceEach } from "../../../../../base/string-builder.js";

const LETTERS = '"\\/bfnrt';
const CHARACTERS = '"\\/\b\f\n\r\t';

/** What the standard has escaped when it writes JSON. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
const NEEDS_ESCAPE = /["\\/\0-\x1F\x7F-\x9F]/g;
const ESCAPE = /\\(?:u[\da-fA-F]{4}|["\\/bfnrt])?/g;

export function escapeCharacter(character: string): string {
  const letter = LETTERS[CHARACTERS.indexOf(character)];
  if (letter !== undefined) return `\\${letter}`;
  return character.replace(/[\s\S]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`);
}

export function escapeJson(text: string): string {
  return replaceEach(text, NEEDS_ESCAPE, escapeCharacter);
}

/** For text whose backslashes are escapes already. */
export function escapeRest(text: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
  return replaceEach(text, /\\.|["/\0-\x1F\x7F-\x9F]/g, (found) =>
    found[0] === "\\" ? found : escapeCharacter(found),
  );
}

export function unescapeJson(text: string, onStrayBackslash: () => never): string {
  return replaceEach(text, ESCAPE, (found) => {
    if (found.length === 1) onStrayBackslash();
    return found.length === 2
      ? CHARACTERS[LETTERS.indexOf(found[1])]
      : String.fromCharCode(Number.parseInt(found.slice(2), 16));
  });
}

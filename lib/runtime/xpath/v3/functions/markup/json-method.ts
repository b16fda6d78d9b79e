// Section 9 of XSLT and XQuery Serialization 3.1.
import { excerpt } from "../../../../../base/errors.js";
import { OutputEncoding } from "../../../../../output/output-encoding.js";
import { CharacterMapper } from "../../../../../output/v3/character-mapper.js";
import { numberToString } from "../../../numbers.js";
import { describeValue } from "../../values/accessors.js";
import { ArrayItem } from "../../values/arrays.js";
import { atomicToString } from "../../values/casts.js";
import { fail } from "../../values/errors.js";
import { EMPTY, isAtomic, isItem, NodeItem, type Sequence } from "../../values/items.js";
import { MapItem } from "../../values/maps.js";
import { isNumeric } from "../../values/numbers.js";
import { escapeCharacter, escapeJson } from "../json/escapes.js";
import { type Bracketed, layOut } from "../json/layout.js";
import { checkNormalizationForm, type SerializeOptions, serializeMarkup } from "./markup-methods.js";

/** As in Saxon, only a number that is very large or very small keeps its exponent. */
function withoutExponent(text: string): string {
  const size = Math.abs(Number(text));
  return text.includes("E") && size >= 1e-18 && size < 1e18 ? numberToString(Number(text)) : text;
}

export function serializeJson(root: Sequence, options: SerializeOptions): string {
  const { environment, indent, jsonNodeOutputMethod: method } = options;
  const encoding = new OutputEncoding(options.encoding);
  const encodable = (text: string): string => encoding.replaceLacking(text, escapeCharacter);
  const { useCharacterMaps, normalizationForm } = options;
  checkNormalizationForm(normalizationForm);
  const mapper = new CharacterMapper({ useCharacterMaps, normalizationForm }, environment.limits);
  const quoted = (text: string): string => `"${mapper.map(text, (run) => encodable(escapeJson(run)))}"`;
  const describe = (value: Sequence): string | Bracketed<Sequence> => {
    if (value === EMPTY) return "null";
    if (!isItem(value)) return fail("SERE0023", `JSON has no place for ${describeValue(value)}. Put them in an array.`);
    if (isAtomic(value)) {
      const text = atomicToString(value);
      if (/^(?:NaN|-?INF)$/.test(text) && isNumeric(value)) fail("SERE0020", `JSON has no number ${text}.`);
      return isNumeric(value) ? withoutExponent(text) : typeof value === "boolean" ? text : quoted(text);
    }
    if (value instanceof NodeItem)
      return quoted(serializeMarkup(value, { environment, method, omitXmlDeclaration: true }));
    if (value instanceof ArrayItem) return { open: "[", close: "]", members: value.members };
    if (!(value instanceof MapItem)) return fail("SERE0021", "JSON has no place for a function.");
    const names = new Set<string>();
    const entries = value.entries();
    const label = (index: number): string => {
      const name = atomicToString(entries[index].key);
      if (names.size === names.add(name).size && !options.allowDuplicateNames) {
        fail("SERE0022", `Two keys of a map would both be written as ${excerpt(name)}.`);
      }
      return `${quoted(name)}${indent ? ": " : ":"}`;
    };
    return { open: "{", close: "}", members: entries.map((entry) => entry.value), label };
  };
  return layOut(root, describe, indent === true, environment.limits);
}

import { burn } from "../../../../../base/deadline.js";
import { excerpt } from "../../../../../base/errors.js";
import { andThen } from "../../../../../base/pending.js";
import { replaceEach } from "../../../../../base/string-builder.js";
import { ILLEGAL_CHARACTER } from "../../../../../xml/characters.js";
import type { Environment } from "../../../library.js";
import type { StaticContext } from "../../context.js";
import { callFunction } from "../../types/conversion.js";
import { atomicType, one } from "../../types/sequence-type.js";
import { ArrayItem } from "../../values/arrays.js";
import { STRING } from "../../values/atomic-types.js";
import { fail } from "../../values/errors.js";
import type { Sequence } from "../../values/items.js";
import { type Call, double, EMPTY, type FunctionItem, type Item, NodeItem, unwrap } from "../../values/items.js";
import { MapItem } from "../../values/maps.js";
import { define, type FunctionTable } from "../define.js";
import { ResultBuilder } from "../markup/result-builder.js";
import { choiceOption, flagOption, option } from "../options.js";
import { readResource } from "../resources.js";
import { escapeCharacter } from "./escapes.js";
import { type Json, readJson } from "./read-json.js";
import { xmlToJson } from "./xml-to-json.js";

type Duplicates = "use-first" | "use-last" | "reject" | "retain";

const ILLEGAL = new RegExp(ILLEGAL_CHARACTER, "gu");
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
const SPECIAL = /[\\\0-\x1F\x7F-\x9F\uD800-\uDFFF\uFFFE\uFFFF]/gu;

function rewriteStrings(root: Json, rewrite: (text: string) => string): void {
  const pending = [root];
  for (let json = pending.pop(); json !== undefined; json = pending.pop()) {
    burn(1);
    if (json.is === "string") json.text = rewrite(json.text);
    if (json.is === "map") for (const [index, key] of json.keys.entries()) json.keys[index] = rewrite(key);
    if ("members" in json) for (const member of json.members) pending.push(member);
  }
}

/** Reads JSON whose strings XML can hold, as the options "escape" and "fallback" say. */
function* readAsXmlText(text: string, environment: Environment, options: MapItem | undefined): Call<Json> {
  // Any JSON that is accepted is strict, but the option must have the right type.
  flagOption(options, "liberal");
  const escapes = flagOption(options, "escape");
  const string = one(atomicType(STRING));
  const fallback = option(options, "fallback", one({ is: "function", parameters: [string], result: string }));
  if (escapes && fallback !== undefined) fail("FOJS0005", 'The options "escape" and "fallback" exclude each other.');
  const json = readJson(text, environment);
  const substitutes = new Map<string, string>();
  if (fallback !== undefined) {
    rewriteStrings(json, (value) => {
      for (const [character] of value.matchAll(ILLEGAL)) substitutes.set(character, "");
      return value;
    });
    for (const character of substitutes.keys()) {
      substitutes.set(character, unwrap(yield callFunction(fallback as FunctionItem, [escapeCharacter(character)])));
    }
  }
  const substitute = (character: string): string => substitutes.get(character) ?? "\uFFFD";
  rewriteStrings(json, (value) =>
    replaceEach(value, escapes ? SPECIAL : ILLEGAL, escapes ? escapeCharacter : substitute),
  );
  return json;
}

/** Which members of a map count. For "use-last" that is all, as each replaces the one before. */
function keptIndexes(keys: readonly string[], duplicates: Duplicates): number[] {
  const seen = new Set<string>();
  return [...keys.keys()].filter((index) => {
    const isRepeat = seen.size === seen.add(keys[index]).size;
    if (isRepeat && duplicates === "reject") fail("FOJS0003", `The JSON has the key ${excerpt(keys[index])} twice.`);
    return !isRepeat || duplicates !== "use-first";
  });
}

/** Goes through JSON in order, with a stack of its own. `key` is there for a member of a map. */
function walkJson(
  root: Json,
  duplicates: Duplicates,
  enter: (json: Json, key: string | undefined) => void,
  leave: () => void,
): void {
  const pending: [json: Json, key?: string, isEntered?: boolean][] = [[root]];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const [json, key, isEntered] = next;
    burn(1);
    if (!isEntered) enter(json, key);
    if (isEntered || !("members" in json)) {
      leave();
      continue;
    }
    pending.push([json, key, true]);
    if (json.is === "array") for (const member of json.members.toReversed()) pending.push([member]);
    else
      for (const index of keptIndexes(json.keys, duplicates).reverse())
        pending.push([json.members[index], json.keys[index]]);
  }
}

function toItem(root: Json, duplicates: Duplicates): Item | undefined {
  // Each map or array comes after the one that holds it, so going backwards finds its members made.
  const holders: (Json & { members: Json[] })[] = "members" in root ? [root] : [];
  for (const { members } of holders) for (const member of members) if ("members" in member) holders.push(member);
  const sequenceOf = (json: Json): Sequence => {
    if ("members" in json) return json.item as Item;
    if (json.is === "number") return double(Number(json.text));
    return json.is === "string" ? json.text : json.is === "null" ? EMPTY : json.text === "true";
  };
  for (const json of holders.reverse()) {
    burn(1 + json.members.length);
    if (json.is === "array") json.item = new ArrayItem(json.members.map(sequenceOf));
    if (json.is === "map") {
      const kept = keptIndexes(json.keys, duplicates);
      json.item = MapItem.of(kept.map((index) => ({ key: json.keys[index], value: sequenceOf(json.members[index]) })));
    }
  }
  return root.is === "null" ? undefined : (sequenceOf(root) as Item);
}

function* parseJson(
  environment: Environment,
  text: string | undefined,
  options: MapItem | undefined,
): Call<Item | undefined> {
  const duplicates = choiceOption(options, "duplicates", ["use-first", "use-last", "reject"]);
  return text === undefined ? undefined : toItem(yield* readAsXmlText(text, environment, options), duplicates);
}

/** Without options there is no function to call, and so nothing to wait for. */
export function parsePlainJson(environment: Environment, text: string): Item | undefined {
  return parseJson(environment, text, undefined).next().value as Item | undefined;
}

function* jsonToXml(
  context: StaticContext,
  environment: Environment,
  text: string | undefined,
  options: MapItem | undefined,
): Call<NodeItem | undefined> {
  if (text === undefined) return undefined;
  if (flagOption(options, "validate"))
    fail("FOJS0004", 'The option "validate" needs schema types, which are not supported.');
  const duplicates = choiceOption(options, "duplicates", ["retain", "use-first", "reject"]);
  const escapes = flagOption(options, "escape");
  const mark = (value: string | undefined): string | undefined =>
    escapes && value?.includes("\\") ? "true" : undefined;
  const out = new ResultBuilder(context, environment.limits);
  const enter = (json: Json, key: string | undefined): void => {
    out.startNamed(json.is, {
      key,
      "escaped-key": mark(key),
      escaped: json.is === "string" ? mark(json.text) : undefined,
    });
    if (!("members" in json) && json.is !== "null") out.text(json.text);
  };
  walkJson(yield* readAsXmlText(text, environment, options), duplicates, enter, () => out.endElement());
  return new NodeItem(out.finish(), 0);
}

export const JSON_FUNCTIONS: FunctionTable = {
  "parse-json": define(["environment", "xs:string?", "map(*)"], "item()?", parseJson, { least: 1, calls: true }),
  "json-doc": define(
    ["dynamic", "static", "xs:string?", "map(*)"],
    "item()?",
    (dynamic, context, href) =>
      andThen(
        href === undefined ? undefined : readResource(dynamic, context, href),
        (text) => (_, __, ___, options) => parseJson(dynamic.environment, text, options),
      ),
    { least: 1, waits: true, calls: true },
  ),
  "json-to-xml": define(["static", "environment", "xs:string?", "map(*)"], "document-node()?", jsonToXml, {
    least: 1,
    calls: true,
    creates: true,
  }),
  "xml-to-json": define(
    ["environment", "node()?", "map(*)"],
    "xs:string?",
    (environment, input, options) => input && xmlToJson(input, flagOption(options, "indent"), environment),
    { least: 1 },
  ),
};

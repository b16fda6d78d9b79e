// The attributes of xsl:output and xsl:result-document: sections 25.1 and 26 of XSLT 3.0.
import { excerpt } from "../../../base/errors.js";
import { tokensOf } from "../../../xml/characters.js";
import type { NamespaceScope } from "../../../xml/names.js";
import type { SerializationParameters } from "../../xpath/v3/functions/markup/parameters.js";
import { parameterFromText } from "../../xpath/v3/functions/markup/parameters.js";
import { fail } from "../../xpath/v3/values/errors.js";
import { nameArgument, nameFromText } from "./names.js";

/** What the attributes of one element can refer to. */
export interface ParameterContext {
  readonly namespaces: NamespaceScope;
  readonly characterMaps: ReadonlyMap<string, ReadonlyMap<string, string>>;
  /** What its `parameter-document` holds, by the attribute's text. */
  readonly documents: Map<string, SerializationParameters>;
}

export interface ResultSite extends ParameterContext {
  /** The attributes that it has. */
  readonly names: readonly string[];
  readonly outputs: ReadonlyMap<string, SerializationParameters>;
  readonly hasFormat: boolean;
}

/** Lays one attribute of `xsl:output` or `xsl:result-document` over earlier parameters. `code` is for a bad value. */
export function withParameter(
  earlier: SerializationParameters,
  name: string,
  text: string,
  { namespaces, characterMaps, documents }: ParameterContext,
  code: string,
): SerializationParameters {
  if (name === "use-character-maps") {
    const maps = tokensOf(text).map(
      (map) =>
        characterMaps.get(nameArgument(map, namespaces, code).expanded) ??
        fail("XTSE1590", `There is no character map named "${map}".`),
    );
    return {
      ...earlier,
      useCharacterMaps: new Map([earlier.useCharacterMaps ?? [], ...maps].flatMap((map) => [...map])),
    };
  }
  if (name === "build-tree" && !/^\s*(?:yes|no|true|false|1|0)\s*$/.test(text))
    fail(code, 'The attribute "build-tree" takes yes or no.');
  if (name === "item-separator" && text === "#absent") return { ...earlier, itemSeparator: undefined };
  const given =
    name === "parameter-document"
      ? (documents.get(text) ?? fail(code, `${text} must be named by a fixed URL, as it is read when compiling.`))
      : (parameterFromText(name === "output-version" ? "version" : name, text, namespaces, code) ?? {});
  const both = (list: "cdataSectionElements" | "suppressIndentation"): SerializationParameters =>
    given[list] === undefined ? {} : { [list]: new Set([...(earlier[list] ?? []), ...given[list]]) };
  return { ...earlier, ...given, ...both("cdataSectionElements"), ...both("suppressIndentation") };
}

/** For an `xsl:result-document`, with the value of each of its attributes. */
export function resultParameters(site: ResultSite, format: string, ...texts: string[]): SerializationParameters {
  const name = site.hasFormat ? nameFromText(format, site.namespaces)?.expanded : "";
  const named = name === undefined ? undefined : site.outputs.get(name);
  return texts.reduce(
    (earlier, text, index) => withParameter(earlier, site.names[index], text, site, "XTDE0030"),
    named ?? fail("XTDE1460", `There is no xsl:output named ${excerpt(format)}.`),
  );
}

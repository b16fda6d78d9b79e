// xsl:output and xsl:character-map: section 26 of XSLT 3.0.

import { XmlTransformError } from "../../../base/errors.js";
import { stringLength } from "../../../runtime/xpath/strings.js";
import {
  parametersFromElement,
  type SerializationParameters,
} from "../../../runtime/xpath/v3/functions/markup/parameters.js";
import { standardErrorOf } from "../../../runtime/xpath/v3/values/errors.js";
import { asSeenFrom } from "../../../runtime/xslt/documents.js";
import type { ParameterContext } from "../../../runtime/xslt/v3/output-parameters.js";
import { withParameter } from "../../../runtime/xslt/v3/output-parameters.js";
import type { Declaration } from "../../../stylesheet/module-graph.js";
import { tokensOf } from "../../../xml/characters.js";
import type { Stylesheet3 } from "../model.js";
import type { Element } from "./element.js";
import { SERIALIZATION_ATTRIBUTES } from "./vocabulary.js";

export function parameterContext({ namespaces }: Element, { characterMaps }: Stylesheet3): ParameterContext {
  return { namespaces, characterMaps, documents: new Map() };
}

/** `withParameter` for a value that is known while reading. */
export function withWrittenParameter(
  earlier: SerializationParameters,
  name: string,
  text: string,
  at: Element,
  { context, stylesheet }: { context: ParameterContext; stylesheet: Stylesheet3 },
): SerializationParameters {
  return statically(at, name, () => {
    if (name === "use-character-maps") for (const map of tokensOf(text)) at.expand(name, map);
    if (name === "parameter-document") {
      const tree = stylesheet.staticDocuments.load(...asSeenFrom(at.tree.baseUrl(at.node), text.trim(), at.baseUrl));
      context.documents.set(text, parametersFromElement({ tree, node: tree.documentElement() }));
    }
    return withParameter(
      earlier,
      name,
      text,
      context,
      name === "method" && at.xsl === "output" ? "XTSE1570" : "XTSE0020",
    );
  });
}

/** Runs something that fails as a running stylesheet would, for what is known while reading. */
export function statically<Result>(at: Element, attribute: string | undefined, evaluate: () => Result): Result {
  try {
    return evaluate();
  } catch (error) {
    if (
      !(error instanceof XmlTransformError) ||
      error.code === "stylesheet" ||
      error.code === "timeout" ||
      error.code === "aborted"
    )
      throw error;
    const { name, description } = standardErrorOf(error);
    return at.refuse(name.local, description, attribute);
  }
}

/** Of the attributes of declarations with one name, the strongest. Two that tie must agree. */
export function mergedAttributes(
  declarations: readonly Declaration<Element>[],
  names: readonly string[],
  code: string,
): Map<string, Element> {
  const merged = new Map<string, Element>();
  for (const name of names) {
    const giving = declarations.filter(({ element }) => element.has(name));
    const [last, ...others] = giving.filter(({ precedence }) => precedence === giving.at(-1)?.precedence).reverse();
    const spelled = ({ element }: Declaration<Element>): string =>
      tokensOf(element.attribute(name))
        .map((token) => (name === "use-accumulators" && token !== "#all" ? element.expand(name, token) : token))
        .sort()
        .join(" ")
        .replace(/^(?:true|1)$/, "yes")
        .replace(/^(?:false|0)$/, "no");
    if (others.some((other) => spelled(other) !== spelled(last)))
      last.element.refuse(code, `Another ${last.element.name.qname} gives "${name}" a different value.`, name);
    if (last !== undefined) merged.set(name, last.element);
  }
  return merged;
}

const LISTS: readonly string[] = ["cdata-section-elements", "suppress-indentation", "use-character-maps"];

/** All the `xsl:output` elements of one name. */
export function readOutput(
  declarations: readonly Declaration<Element>[],
  stylesheet: Stylesheet3,
): SerializationParameters {
  const names = ["version", ...SERIALIZATION_ATTRIBUTES];
  mergedAttributes(
    declarations,
    names.filter((name) => !LISTS.includes(name)),
    "XTSE1560",
  );
  let parameters: SerializationParameters = {};
  for (const { element } of declarations) {
    element.children([]);
    for (const name of names.filter((known) => element.has(known))) {
      const context = parameterContext(element, stylesheet);
      parameters = withWrittenParameter(parameters, name, element.required(name), element, { context, stylesheet });
    }
  }
  return parameters;
}

/** `elements` has the strongest declaration of each name. */
export function readCharacterMaps(elements: ReadonlyMap<string, Element>, { characterMaps }: Stylesheet3): void {
  const read = (name: string, at: Element, chain: readonly string[]): ReadonlyMap<string, string> => {
    if (chain.includes(name)) at.refuse("XTSE1600", `The character map "${name}" uses itself.`);
    const element = elements.get(name) ?? at.refuse("XTSE1590", `There is no character map named "${name}".`);
    const known = characterMaps.get(name);
    if (known !== undefined) return known;
    const used = tokensOf(element.attribute("use-character-maps")).map((other) =>
      read(element.expand("use-character-maps", other), element, [...chain, name]),
    );
    const own = element.children(["output-character"]).map((child): [string, string] => {
      if (stringLength(child.required("character")) !== 1) child.tolerate("Expected one character.", "character");
      return [child.required("character"), child.required("string")];
    });
    const map = new Map([...used.flatMap((other) => [...other]), ...own]);
    characterMaps.set(name, map);
    return map;
  };
  for (const [name, element] of elements) read(name, element, []);
}

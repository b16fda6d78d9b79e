// Elements and documents: sections 11.1, 11.2 and 11.5 of XSLT 3.0.

import { didYouMean } from "../../../base/text/suggest.js";
import { XSLT_NAMESPACE } from "../../../runtime/namespaces.js";
import { normalizeSpace } from "../../../runtime/xpath/strings.js";
import { tokensOf } from "../../../xml/characters.js";
import type { QName } from "../../../xml/names.js";
import { constant, stringTerm } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import type { AttributeSet, InstructionOf } from "../../model.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { STANDARD_ATTRIBUTES } from "../read/vocabulary.js";
import { type InstructionReader, statement } from "./statements.js";

const LITERAL_ATTRIBUTES: readonly string[] = [
  ...STANDARD_ATTRIBUTES,
  "inherit-namespaces",
  "use-attribute-sets",
  "type",
  "validation",
];

export function attributeSetsOf(at: Element, { stylesheet }: Scope): AttributeSet[] {
  const attribute = at.standard("use-attribute-sets");
  const { attributeSets } = stylesheet;
  return tokensOf(at.attribute(attribute)).map(
    (name) =>
      attributeSets.get(at.qname(attribute, name, "", "XTSE0710").expanded) ??
      at.refuse(
        "XTSE0710",
        `There is no attribute set named "${name}".${didYouMean(name, attributeSets.keys())}`,
        attribute,
      ),
  );
}

export function elementContent(at: Element, scope: Scope): Statement[] {
  if (at.isYes(at.standard("inherit-namespaces"), true)) return scope.body(at);
  return [statement(at, {}, (c, target) => c.code.line(`${target.code}.stopInheriting();`)), ...scope.body(at)];
}

export function literalElement(at: Element, scope: Scope): Statement {
  const { names } = scope.compilation;
  const attributes = new Map<string, [QName, Term]>();
  for (const node of at.tree.attributes(at.node)) {
    const written = at.tree.name(node);
    if (written.uri !== XSLT_NAMESPACE) {
      const name = names.attributeName(written);
      attributes.set(name.expanded, [name, scope.template(at, written.expanded)]);
    } else if (LITERAL_ATTRIBUTES.includes(written.local)) {
      at.checkChoice(written.local, written.expanded);
    } else if (!at.isForwardsCompatible) {
      at.refuse("XTSE0805", `XSLT has no attribute ${written.qname}.`, written.expanded);
    }
  }
  const name = names.elementName(at.name);
  const pairs = [...attributes.values()];
  const namespaces = names.namespacesOf(
    at,
    name,
    pairs.map(([attribute]) => attribute),
  );
  return {
    is: "literal-element",
    at,
    name,
    namespaces,
    attributes: pairs,
    attributeSets: attributeSetsOf(at, scope),
    body: elementContent(at, scope),
  };
}

export function trimmed(text: Term): Term {
  if (typeof text.constant === "string") return constant(normalizeSpace(text.constant));
  return stringTerm([text], (c) => c.code.apply(normalizeSpace, c.string(text)));
}

export function computedName(
  at: Element,
  scope: Scope,
): Pick<InstructionOf<"attribute">, "at" | "name" | "namespace" | "namespaces"> {
  return {
    at,
    name: trimmed(scope.template(at, "name")),
    namespace: scope.optionalTemplate(at, "namespace"),
    namespaces: at.namespaces,
  };
}

export const ELEMENTS: Readonly<Record<string, InstructionReader>> = {
  element: (at, scope) => ({
    is: "element",
    ...computedName(at, scope),
    attributeSets: attributeSetsOf(at, scope),
    body: elementContent(at, scope),
  }),
  document(at, scope) {
    const body = scope.body(at);
    return statement(at, { body }, (c, target) => {
      c.code.line(`${target.code}.startDocument();`);
      c.passes.writeBody(c, body, target);
      c.code.line(`${target.code}.endDocument();`);
    });
  },
};

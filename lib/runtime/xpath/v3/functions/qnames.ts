// Chapter 10 of Functions and Operators.
import { excerpt } from "../../../../base/errors.js";
import { isQName, QName, splitQName } from "../../../../xml/names.js";
import { fail } from "../values/errors.js";
import type { NodeItem } from "../values/items.js";
import { define, type FunctionTable } from "./define.js";

function partsOf(name: string): [prefix: string, local: string] {
  return isQName(name) ? splitQName(name) : fail("FOCA0002", `${excerpt(name)} is not a valid name.`);
}

function resolveQName(name: string | undefined, { tree, node }: NodeItem): QName | undefined {
  if (name === undefined) return undefined;
  const [prefix, local] = partsOf(name);
  const uri = tree.scope(node).lookup(prefix);
  if (prefix !== "" && !uri) fail("FONS0004", `The prefix of ${excerpt(name)} is not declared.`);
  return new QName(local, uri, prefix);
}

export const QNAME_FUNCTIONS: FunctionTable = {
  "resolve-QName": define(["xs:string?", "element()"], "xs:QName?", resolveQName),
  QName: define(["xs:string?", "xs:string"], "xs:QName", (uri = "", name) => {
    const [prefix, local] = partsOf(name);
    if (uri === "" && prefix !== "") fail("FOCA0002", `${excerpt(name)} has a prefix, so it needs a namespace.`);
    return new QName(local, uri, prefix);
  }),
  "prefix-from-QName": define(["xs:QName?"], "xs:NCName?", (name) => name?.prefix || undefined),
  "local-name-from-QName": define(["xs:QName?"], "xs:NCName?", (name) => name?.local),
  "namespace-uri-from-QName": define(["xs:QName?"], "xs:anyURI?", (name) => name?.uri),
  "namespace-uri-for-prefix": define(
    ["xs:string?", "element()"],
    "xs:anyURI?",
    (prefix = "", { tree, node }) => tree.scope(node).lookup(prefix) || undefined,
  ),
  "in-scope-prefixes": define(["element()"], "xs:string*", ({ tree, node }) => [
    "xml",
    ...tree.scope(node).bindings().keys(),
  ]),
};

import { expect, it } from "vitest";
import { NamespaceScope } from "../../../xml/names.js";
import { findMentions, withoutLiterals } from "./mentions.js";

const namespaces = new NamespaceScope(null, new Map([["p", "urn:p"]]));

it.each([
  ["p:f($a, g(1, '$no'), (: h() :) 3)", "a", "p:f/3 g/2"],
  ["for $i in $list, $j in 1 return $i => p:f($j)", "list", "p:f/2"],
  ["if (text()) then p:f#1 else map { 'a': $b }", "b", "p:f/1"],
  ["$a = 1 = $b", "a b", ""],
  ["q:f($a) + $b", "a b", ""],
  ["1 + $a $b", "a b", ""],
])("%s", (source, variables, calls) => {
  const found = findMentions(source, namespaces);
  expect(found.variables.map(({ name }) => name.qname).join(" ")).toBe(variables);
  expect(found.calls.map(({ name, arity }) => `${name.qname}/${arity}`).join(" ")).toBe(calls);
});

it("finds the brace that ends an expression in a template", () => {
  expect(findMentions("{map { 1: '}' }} x}", namespaces, 1).end).toBe(15);
});

it("blanks strings and comments in place", () => {
  expect(withoutLiterals(`a("//") (: (: b :) :) or 'it''s'`)).toBe("a('  ')               or '     '");
});

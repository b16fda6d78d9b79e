import { expect, it } from "vitest";
import { callsInExpression, splitTemplate } from "./scan-calls.js";

it.each([
  ["f()", "f/0"],
  ["f(g(1, 2), (3, 4), [5, 6])", "f/3 g/2"],
  ["f('a, b)', (: g(), (: :) :) 1)", "f/2"],
  ["$f(1) + $m?f(1) + p:f#3", "p:f/3"],
  ["1 => Q{urn:a}f() => g(2)", "Q{urn:a}f/1 g/2"],
  ["f(let $a := 1, $b := 2 return $a, $b)", "f/2"],
])("finds the calls in %s", (expression, expected) => {
  expect(
    callsInExpression(expression)
      .map(({ name, arity }) => `${name}/${arity}`)
      .join(" "),
  ).toBe(expected);
});

it("splits value templates", () => {
  expect(splitTemplate("a{{b}}{map{1:'}'}}c")).toEqual(["a{{b}}", "map{1:'}'}", "c"]);
});

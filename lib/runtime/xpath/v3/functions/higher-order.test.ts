import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "functions of functions",
  `
  function-name(substring#2), function-arity(concat(?, 1, ?)), function-name(function() { 1 }) → Q{http://www.w3.org/2005/xpath-functions}substring, 2
  for-each(1 to 2, function($n) { $n, $n * 10 }), filter(1 to 5, function($n) { $n mod 2 = 0 }) → 1, 10, 2, 20, 2, 4
  filter(1, function($n) { 1 }) → XPTY0004
  fold-left(1 to 3, "z", concat(?, ".", ?)), fold-right(1 to 3, "z", concat(?, ".", ?)) → "z.1.2.3", "1.2.3.z"
  fold-left(1 to 3, (), function($all, $n) { $n, $all }) → 3, 2, 1
  for-each-pair(("a", "b", "c"), ("x", "y"), concat#2) → "ax", "by"
  sort((1, -2, 5, -1), (), abs#1), sort((2, 0 div 0e0)) → 1, -1, -2, 5, NaN, 2
  sort(("b", "A", "a"), "http://www.w3.org/2013/collation/UCA") → "a", "A", "b"
  sort((1, "a")) → XPTY0004
  apply(concat#3, ["a", "b", "c"]) → "abc"
  apply(concat#3, []) → FOAP0001
  load-xquery-module("urn:a") → FOQM0006
`,
);

import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "aggregates",
  `
  sum((0.1, 0.2)), sum(//b), sum(()), sum((), ()), sum([1, 2]) → 0.3, 3.5e0, 0, 3
  string(sum((xs:yearMonthDuration("P20Y"), xs:yearMonthDuration("P10M")))) → "P20Y10M"
  sum((xs:yearMonthDuration("P20Y"), 9)) → FORG0006
  avg((3, 4, 5)), avg(()), avg((1, 2)) → 4, 1.5
  avg("a") → FORG0006
  max((3, 4.5)), max((5, 1e0)), min(("b", xs:anyURI("a"))), min(//b), max(()) → 4.5, 5.0e0, "a", 1.0e0
  max((1, 0 div 0e0, 2)) → NaN
  max((3, "a")) → FORG0006
  min(xs:QName("a")) → FORG0006
`,
);

import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "sequences",
  `
  tail(1 to 3), tail(//b) ! string(), tail(()) → 2, 3, "2.5"
  insert-before((1, 2), 0, 8), insert-before((1, 2), 2, 8), insert-before(1, 9, 8) → 8, 1, 2, 1, 8, 2, 1, 8
  remove(1 to 3, 2), remove(1, 0), reverse(1 to 2), unordered(7) → 1, 3, 1, 2, 1, 7
  subsequence(1 to 5, 4), subsequence(1 to 5, 0, 2.5), subsequence(1 to 5, -1 div 0e0, 1 div 0e0) → 4, 5, 1, 2
  distinct-values((1, 1.0, 1e0, "1", xs:untypedAtomic("1"), 0 div 0e0, xs:float("NaN"))) → 1, "1", NaN
  distinct-values((1.2, xs:float(1.2))) → 1.2
  index-of((10, "a", 10e0), 10) → 1, 3
  (1, count("a")) instance of xs:integer+, (1, position(), count((1, 2)) + 1) → true(), 1, 1, 3
  zero-or-one((1, 2)) → FORG0003
  one-or-more(()) → FORG0004
  exactly-one(//b) → FORG0005
`,
);

examples(
  "deep-equal",
  `
  deep-equal((1, 0 div 0e0), (1.0, 0 div 0e0)), deep-equal(1, "1"), deep-equal([1, 2], [(1, 2)]) → true(), false(), false()
  deep-equal(map { 1: [2], 3: () }, map { 3: (), 1e0: [2] }), deep-equal(map { 1: () }, map { 2: () }) → true(), false()
  deep-equal(parse-xml('<a b="1" c="2"><!--x-->t</a>'), parse-xml('<a c="2" b="1">t</a>')) → true()
  deep-equal(parse-xml('<a b="1"/>'), parse-xml('<a c="1"/>')) → false()
  deep-equal(true#0, true#0) → FOTY0015
`,
);

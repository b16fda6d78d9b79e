import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "maps",
  `
  map:merge((map { 1: "a" }, map { 1: "b", 2: "c" })), map:merge(()) → map{1:"a",2:"c"}, map{}
  ("use-last", "combine") ! map:merge((map { 1: "a" }, map { 1: "b" }), map { "duplicates": . }) → map{1:"b"}, map{1:("a","b")}
  map:merge((map { 1: 1 }, map { 1: 1 }), map { "duplicates": "reject" }) → FOJS0003
  map:merge((), map { "duplicates": "other" }) → FOJS0005
  let $m := map { 1: 2 } return (map:merge(($m, map { 3: 4 })), map:put($m, 1, 5), map:remove($m, (1, 9)), $m) → map{1:2,3:4}, map{1:5}, map{}, map{1:2}
  map:entry("a", ()) ! (map:size(.), map:keys(.), map:contains(., "a"), map:get(., "a")) → 1, "a", true()
  let $m := map:merge((1 to 9) ! map { .: . }), $n := map:put($m, 2, "x") return ($m, $n, map:put($n, 2, 0), map:remove($n, 2), $n, $m) ! (. instance of map(xs:integer, xs:integer)) → true(), false(), true(), true(), false(), true()
  map:entry(0 div 0e0, 1)(xs:float("NaN")), map:entry(0, 2)(-0e0), map:put(map:entry(1, 2), 3, 4) → 1, 2, map{1:2,3:4}
  map:find([map { 0: "no", 1: map { 0: "non" } }], 0) → ["no","non"]
  map:for-each(map { 1: "a", 2: "b" }, concat#2) → "1a", "2b"
`,
);

import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "arrays",
  `
  array:size([(), (1, 2)]), array:get([1, (2, 3)], 2), array:head([4]) → 2, 2, 3, 4
  array:put([1, 2], 2, (3, 4)), array:append([1], (2, 3)), array:insert-before([1], 2, ()) → [1,(3,4)], [1,(2,3)], [1,()]
  array:subarray([1, 2, 3], 2), array:subarray([1], 2, 0), array:remove([1, 2, 3], (3, 1)) → [2,3], [], [2]
  array:tail([1, 2]), array:reverse([1, (2, 3)]), array:join(([1], [[2]])) → [2], [(2,3),1], [1,[2]]
  array:flatten(([1, [2, (3, 4)]], 5)) → 1, 2, 3, 4, 5
  array:for-each([(1, 2), ()], count#1), array:filter([(), 1], exists#1) → [2,0], [1]
  array:fold-left([1, 2], [], function($a, $b) { [$a, $b] }), array:fold-right([1, 2], [], function($a, $b) { [$a, $b] }) → [[[],1],2], [1,[2,[]]]
  array:for-each-pair([1, 2], [3], concat#2), array:sort([(1, 1), 1, (0, 5)]) → ["13"], [(0,5),1,(1,1)]
  let $a := array:append([], 1), $b := array:append($a, 2) return ($a, array:append($a, 3), array:append($b, 4), $b) → [1], [1,3], [1,2,4], [1,2]
  let $a := array:append([], 1) return (array:append($a, 2), $a(2)) → FOAY0001
  array:tail([]) → FOAY0001
  array:subarray([1], 1, 2) → FOAY0001
  array:subarray([1], 1, -1) → FOAY0002
`,
);

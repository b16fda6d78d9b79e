import fc from "fast-check";
import { expect, test } from "vitest";
import { examples } from "../../../../../xpath/v3/testing/examples.js";
import { Backtracker } from "./backtracker.js";
import { sourceOf } from "./pattern.js";
import { translateRegex } from "./translate.js";

// Saxon-HE 12 gives these.
examples(
  "what JavaScript's own matcher gets wrong",
  String.raw`
  replace("ab", "(?:(a)|(b))+", "[$1|$2]") → "[a|b]"
  replace("aba", "(a(b)?)+", "[$1|$2]") → "[a|b]"
  replace("1,x,", "(?:(\d)?x?,){2}", "[$1]") → "[1]"
  matches("aba", "^(?:(a)|b)+\1$") → true()
  matches("Aa", "(\p{L})\1", "i"), matches("Aa", "(\p{L})\1"), matches("aa", "(\p{Lu})\1", "i") → true(), false(), false()
  analyze-string("ab", "(?:(a)|(b))+")//*:group ! concat(@nr, .) → "1a", "2b"
`,
);

test("it agrees with JavaScript's wherever that is right", () => {
  const quantifier = fc.constantFrom("", "", "?", "*", "+", "*?", "+?", "{2}", "{1,2}");
  const { branches } = fc.letrec((tie) => ({
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom("a", "b", ".", "[ab]", "😀"),
      tie("branches").map((inner) => `(${inner})`),
    ),
    row: fc.array(fc.tuple(tie("atom"), quantifier), { maxLength: 3 }).map((parts) => parts.flat().join("")),
    branches: fc.array(tie("row"), { minLength: 1, maxLength: 2 }).map((rows) => rows.join("|")),
  }));
  const texts = fc.string({ unit: fc.constantFrom("a", "b", "c", "😀"), maxLength: 5 });
  fc.assert(
    fc.property(branches, texts, (pattern, text) => {
      const { tree, flags, parents, nativeFault } = translateRegex(pattern, "");
      const own = new Backtracker(tree, flags, false, parents.length).matchFrom(text, 0);
      const native = new RegExp(sourceOf(tree), flags).exec(text);
      const shown = (match) => match && [match.index, ...(nativeFault === undefined ? match : [match[0]])];
      expect(shown(own)).toEqual(shown(native));
    }),
    { seed: 1, numRuns: 500 },
  );
});

import { examples } from "../../../../../xpath/v3/testing/examples.js";

examples(
  "matching",
  String.raw`
  matches("abracadabra", "^a.*a$"), matches("abracadabra", "^bra") → true(), false()
  let $t := codepoints-to-string((97, 10, 98, 10)) return (matches($t, "^b$"), matches($t, "^b$", "m"), matches($t, "a.b", "s"), matches($t, "^$", "m")) → false(), true(), true(), false()
  matches("ab", "a b", "x"), matches("a b", "a[ ]b", "x"), matches("ab", ".", "q") → true(), true(), false()
  matches("a", "\p{Lu}", "i"), matches("aB", "A\p{Lu}", "i"), matches("i", "[A-Z-[IO]]", "i") → false(), true(), false()
  matches("é٣", "^\w\d$"), matches("_", "\w"), matches("a:1", "^\i\c+$"), matches("1", "[\I]") → true(), false(), true(), true()
  matches("α", "\p{IsGreek}"), matches("a", "\P{IsBasicLatin}"), matches("𝄞", "^\p{IsMusicalSymbols}$") → true(), false(), true()
  matches("aa0", "^(a)\10$") → true()
  matches("a", "a", "g") → FORX0001
  matches("a", "(?=a)") → FORX0002
  matches("a", "\b") → FORX0002
  matches("a", "(a\1)") → FORX0002
  matches("a", "a{2,1}") → FORX0002
  matches("a", "[]") → FORX0002
  matches("a", "\p{IsNothing}") → FORX0002
`,
);

examples(
  "replacing and splitting",
  String.raw`
  replace("abracadabra", "a.*?a", "*"), replace("abracadabra", "a(.)", "a$1$1") → "*c*bra", "abbraccaddabbra"
  replace("ab", "(a)|(c)", "[$2$0$12\$]"), replace("a.b", ".", "$", "q") → "[aa2$]b", "a$b"
  replace("a", ".*?", "") → FORX0003
  replace("a", "a", "$x") → FORX0004
  tokenize(" red  green "), tokenize("", ",") → "red", "green"
  tokenize("  a  b ", "\s+"), tokenize("c", "\s+") → "", "a", "b", "", "c"
  tokenize(",1,,2,", ",") → "", "1", "", "2", ""
  analyze-string("a12b", "((\d)\d)")/* ! (local-name(), string(), .//@nr/string()) → "non-match", "a", "match", "12", "1", "2", "non-match", "b"
  analyze-string("a", "a")/.. → ()
`,
);

import { examples } from "../../../../../xpath/v3/testing/examples.js";

examples(
  "strings",
  `
  codepoints-to-string((66, 65, 119070)), string-to-codepoints("é𝄞") → "BA𝄞", 233, 119070
  codepoints-to-string(0) → FOCH0001
  compare("abc", "abd"), compare("a", ()), codepoint-equal("a", "a") → -1, true()
  substring("metadata", 4, 3), substring("12345", 1.5, 2.6), substring("𝄞ab", 2), substring((), 1) → "ada", "234", "ab", ""
  string-length("a𝄞"), //b[2]/string-length(), normalize-space(" a  b ") → 2, 3, "a b"
  string-join("a", ()) → XPTY0004
  upper-case("straße"), lower-case("ABc!D") → "STRASSE", "abc!d"
  string-length(normalize-unicode("é", " nfd ")), normalize-unicode("ﬁ", "NFKC") → 2, "fi"
  normalize-unicode("a", "other") → FOCH0003
  contains-token(("red green", "blue"), " green "), contains-token("red", "") → true(), false()
  contains("tattoo", "tt"), starts-with((), ""), ends-with("tattoo", "t") → true(), true(), false()
  substring-before("tattoo", "too"), substring-after("tattoo", "t"), substring-after("a", "b") → "tat", "attoo", ""
`,
);

examples(
  "strings under a collation",
  `
  let $c := "http://www.w3.org/2013/collation/UCA?strength=primary" return (contains("Straße", "SS", $c), ends-with("café", "FE", $c)) → true(), true()
  substring-after("abc--d-e-fghi", "--d-e-", "http://www.w3.org/2013/collation/UCA?alternate=blanked;strength=primary") → "-fghi"
  substring-before("aBc", "b", "http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive") → "a"
  let $k := collation-key(?, "http://www.w3.org/2013/collation/UCA?strength=secondary") return ($k("A") eq $k("a"), $k("á") eq $k("a"), $k("á") lt $k("B")) → true(), false(), true()
  contains("a", "a", "urn:none") → FOCH0002
`,
);

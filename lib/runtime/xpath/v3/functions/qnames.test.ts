import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "names",
  `
  resolve-QName("p:x", /r), resolve-QName("x", /r) → Q{urn:p}x, Q{}x
  resolve-QName("q:x", /r) → FONS0004
  QName("urn:a", "a:b") ! (prefix-from-QName(.), local-name-from-QName(.), namespace-uri-from-QName(.)) → "a", "b", "urn:a"
  QName("", "a:b") → FOCA0002
  QName("urn:a", "1") → FOCA0002
  sort(in-scope-prefixes(/r)), namespace-uri-for-prefix("p", /r), namespace-uri-for-prefix("", /r) → "p", "xml", "urn:p"
`,
);

import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "accessors",
  `
  node-name(/r/*[3]) → Q{urn:p}c
  node-name(//comment()) → ()
  //processing-instruction() ! node-name() → Q{}g
  nilled(/r), nilled(/) → false()
  base-uri(//b[2]), base-uri(//b[1]/@id) → "http://example.org/a/c/", "http://example.org/a/"
  document-uri(parse-xml("<a/>")) → ()
  1 ! base-uri() → XPTY0004
`,
);

examples(
  "errors and tracing",
  `
  error() → FOER0000
  error(QName("http://www.w3.org/2005/xqt-errors", "ABCD1234"), "why") → ABCD1234
  trace((1, 2), "label") → 1, 2
`,
);

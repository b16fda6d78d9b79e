import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "resolving, with the examples of RFC 3986",
  `
  ("g", "./g/", "/g", "//g", "?y", "#s", "") ! resolve-uri(., "http://a/b/c/d;p?q") → "http://a/b/c/g", "http://a/b/c/g/", "http://a/g", "http://g", "http://a/b/c/d;p?y", "http://a/b/c/d;p?q#s", "http://a/b/c/d;p?q"
  ("..", "../../../g", "g/../h", "g:h") ! resolve-uri(., "http://a/b/c/d;p?q") → "http://a/b/", "http://a/g", "http://a/b/c/h", "g:h"
  resolve-uri("a", "b/c") → FORG0002
  resolve-uri("%zz", "http://a/") → FORG0002
`,
);

examples(
  "escaping",
  `
  encode-for-uri("100% ~bébé/!") → "100%25%20~b%C3%A9b%C3%A9%2F%21"
  iri-to-uri("http://a/b c%20#é𝄞") → "http://a/b%20c%20#%C3%A9%F0%9D%84%9E"
  escape-html-uri("a b/é") → "a b/%C3%A9"
`,
);

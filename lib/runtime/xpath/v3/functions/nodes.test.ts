import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "nodes",
  `
  namespace-uri(/r/*[3]), namespace-uri(()) → "urn:p", ""
  lang("EN", //b[1]), /r/lang("en-US") → true(), false()
  root(//b[1]) is /, has-children(/r), has-children(//comment()) → true(), true(), false()
  path(/), path(//b[2]/text()), path(//@*:d) → "/", "/Q{}r[1]/Q{}b[2]/text()[1]", "/Q{}r[1]/Q{urn:p}c[1]/@Q{urn:p}d"
  path(analyze-string("a", "a")/*) → "Q{http://www.w3.org/2005/xpath-functions}root()/Q{http://www.w3.org/2005/xpath-functions}match[1]"
  innermost((//b, /r, //@to)) ! name(), outermost((//b, /r)) ! name() → "to", "b", "r"
`,
);

examples(
  "identifiers",
  `
  id(("y x", "y", "none")) ! string(), element-with-id("y", /r) ! string() → "1", "2.5", "2.5"
  idref("z"), idref("x") → to="y z"
  id("a", parse-xml-fragment('<e xml:id="a"/>')) ! name() → "e"
  id("a", analyze-string("a", "a")) → FODC0001
  generate-id(/r) eq generate-id(//b[1]/..), generate-id(/) eq generate-id(parse-xml("<a/>")), generate-id(()) → true(), false(), ""
`,
);

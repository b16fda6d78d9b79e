import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "the context",
  `
  current-dateTime() eq dateTime(current-date(), current-time()) → true()
  current-dateTime() instance of xs:dateTimeStamp → true()
  default-collation(), default-language() → "http://www.w3.org/2005/xpath-functions/collation/codepoint", "en"
`,
);

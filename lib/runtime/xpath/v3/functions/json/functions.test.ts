import { examples } from "../../../../../xpath/v3/testing/examples.js";

examples(
  "parse-json",
  String.raw`
  parse-json('{"x":1, "y":[true,null,"a\u0041"]}'), parse-json("null") → map{"x":1.0e0,"y":[true(),(),"aA"]}
  parse-json('{"a":1,"a":2}'), parse-json('{"a":1,"a":2}', map { "duplicates": "use-last" }) → map{"a":1.0e0}, map{"a":2.0e0}
  parse-json('{"a":1,"a":2}', map { "duplicates": "reject" }) → FOJS0003
  parse-json('"\\\u0000"'), parse-json('"\\\u0000\u0025"', map { "escape": true() }) → "\�", "\\\u0000%"
  parse-json('"\u0000"', map { "fallback": function($s) { "[" || $s || "]" } }) → "[\u0000]"
  parse-json("[1,]") → FOJS0001
  parse-json("01") → FOJS0001
  parse-json('"\x"') → FOJS0001
  parse-json("1", map { "liberal": "no" }) → XPTY0004
`,
);

examples(
  "JSON as XML",
  String.raw`
  json-to-xml('{"x":1.0,"y":[null]}') → <map xmlns="http://www.w3.org/2005/xpath-functions"><number key="x">1.0</number><array key="y"><null/></array></map>
  json-to-xml('"\n"', map { "escape": true() }) → <string xmlns="http://www.w3.org/2005/xpath-functions" escaped="true">\n</string>
  xml-to-json(json-to-xml('{"a/":[1e6,false,"\t"]}')) → "{""a\/"":[1.0E6,false,""\t""]}"
  xml-to-json(json-to-xml('{"a":1,"a":2}')) → FOJS0006
  xml-to-json(/) → FOJS0006
  xml-to-json(parse-xml('<string xmlns="http://www.w3.org/2005/xpath-functions" escaped="1">\q</string>')) → FOJS0007
`,
);

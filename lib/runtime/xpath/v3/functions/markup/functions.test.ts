import { examples } from "../../../../../xpath/v3/testing/examples.js";

examples(
  "parsing",
  `
  parse-xml("<a>b</a>")/a/string(), parse-xml(()) → "b"
  parse-xml("<a>") → FODC0006
  parse-xml('<!DOCTYPE a [<!ENTITY e SYSTEM "package.json">]><a>&e;</a>') → FODC0006
  parse-xml-fragment('<?xml version="1.0" encoding="utf-8"?>a<b/> ')/node() => count() → 3
  parse-xml-fragment("</fragment><fragment>") → FODC0006
`,
);

examples(
  "serializing",
  String.raw`
  serialize((1, 2, parse-xml("<a>&lt;</a>"), [3])) → "1 2<a>&lt;</a>3"
  serialize((1, //b), map { "method": "text", "item-separator": "|" }) → "1|1|2.5"
  serialize(parse-xml("<p>x<br/></p>"), map { "method": "html", "use-character-maps": map { "x": "&y;" } }) → "<p>&y;<br></p>"
  serialize(//b, parse-xml('<serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization"><method value="text"/></serialization-parameters>')/*) → "12.5"
  serialize(//@id) → SENR0001
  serialize(1, map { "indent": "yes" }) → XPTY0004
  serialize(1, map { "method": "other" }) → SEPM0016
  serialize(map { "a": [1.5, (), "é"] }, map { "method": "json", "encoding": "us-ascii" }) → "{""a"":[1.5,null,""\u00E9""]}"
  serialize((1, 2), map { "method": "json" }) → SERE0023
  serialize(0 div 0e0, map { "method": "json" }) → SERE0020
  serialize(map { 1: 1, "1": 1 }, map { "method": "json" }) → SERE0022
  abs#1, function($a) { $a }, /r/namespace::p → fn:abs#1, (anonymous-function)#1, xmlns:p="urn:p"
`,
);

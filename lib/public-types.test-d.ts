// The package is imported by its name, so these tests see the declarations in dist/ as an application does.
import type * as main from "next-xml-transform";
import { declareFunction, select, transform, type XmlNode, type XPathValue } from "next-xml-transform/core";
import type * as next from "next-xml-transform/next";
import type * as publish from "next-xml-transform/publish";
import { expectTypeOf, test } from "vitest";

declare const node: XmlNode;

test("the types that public signatures use can be named", () => {
  type Sanitize<Options extends { sanitize?: unknown }> = Exclude<Options["sanitize"], boolean | undefined>;
  expectTypeOf<publish.CheckConfig>().toEqualTypeOf<NonNullable<publish.PublishConfig["check"]>>();
  expectTypeOf<publish.CustomRule>().toEqualTypeOf<NonNullable<publish.CheckConfig["customRules"]>[string]>();
  expectTypeOf<main.Components>().toEqualTypeOf<NonNullable<main.XmlTransformProps["components"]>>();
  expectTypeOf<main.SanitizeOptions>().toEqualTypeOf<Sanitize<main.XmlTransformProps>>();
  expectTypeOf<next.SanitizeOptions>().toEqualTypeOf<Sanitize<next.XmlRouteOptions>>();
  expectTypeOf<publish.SanitizeOptions>().toEqualTypeOf<Sanitize<publish.PublishConfig>>();
  expectTypeOf<main.XPathValue>().toEqualTypeOf<XPathValue>();
  expectTypeOf<XPathValue>().toEqualTypeOf<string | number | boolean | XmlNode[]>();
});

test("select has the type that `as` asks for, and is synchronous but on saxon", () => {
  expectTypeOf(select(node, "a")).toEqualTypeOf<XPathValue>();
  expectTypeOf(select(node, "a", { as: "string" })).toBeString();
  expectTypeOf(select(node, "a", { as: "number" })).toBeNumber();
  expectTypeOf(select(node, "a", { as: "nodes" })).toEqualTypeOf<XmlNode[]>();
  expectTypeOf(select(node, "a", { engine: "saxon", as: "string" })).resolves.toBeString();
});

test("declareFunction infers its parameters", () => {
  const declared = declareFunction(["nodes", "date?"], (nodes) => nodes.length);
  expectTypeOf(declared).parameters.toEqualTypeOf<[XmlNode[], Date | undefined]>();
  // @ts-expect-error: no such type
  declareFunction(["int"], () => 1);
});

test("extensions need no annotation, and params take searchParams as they come", () => {
  const { sort } = {} as Record<string, string | string[] | undefined>;
  class Prices {
    rate = 2;
    double(amount: number) {
      return amount * this.rate;
    }
  }
  const props: main.XmlTransformProps = {
    params: { sort },
    extensions: { "urn:a": { shout: async (text) => text.toUpperCase() }, "urn:b": new Prices() },
  };
  expectTypeOf(props).toExtend<main.XmlTransformProps>();
  transform({ params: { sort }, extensions: { "urn:a": { add: (a, b) => a + b } } });
  // @ts-expect-error: a function is no value
  transform({ params: { sort: () => sort } });
});

test("a call takes one document and one stylesheet", () => {
  expectTypeOf(transform).toBeCallableWith({ documentContent: "<a/>", transformSource: "a.xsl" });
  // @ts-expect-error: two documents
  transform({ documentContent: "<a/>", data: 1 });
  // @ts-expect-error: two stylesheets
  transform({ transformSource: "a.xsl", transformContent: "" });
});

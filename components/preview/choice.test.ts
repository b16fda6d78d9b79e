import { expect, test } from "vitest";
import { queryOf, readChoice } from "./choice.js";

const files = {
  documents: ["xml/staff.xml", "xml/articles/a.xml", "xml/x.xml"],
  stylesheets: ["xsl/article.xsl", "xsl/staff.xsl"],
};

test.each([
  [{}, "xml/staff.xml", "xsl/staff.xsl"],
  [{ document: "xml/articles/a.xml" }, "xml/articles/a.xml", "xsl/article.xsl"],
  [{ document: "xml/x.xml" }, "xml/x.xml", ""],
  [{ stylesheet: "" }, "xml/staff.xml", ""],
  [{ document: ".env", stylesheet: "../a.xsl" }, "xml/staff.xml", "xsl/staff.xsl"],
])("reads %j", (search, document, stylesheet) => {
  expect(readChoice(search, files)).toMatchObject({ document, stylesheet });
});

test("a choice survives the URL", () => {
  const choice = {
    document: "xml/x.xml",
    stylesheet: "xsl/staff.xsl",
    output: "document",
    isolate: "frame",
    view: "page",
    params: { "{urn:a}b": "a/&%2F" },
  };
  expect(readChoice(Object.fromEntries(new URLSearchParams(queryOf(choice))), files)).toEqual(choice);
});

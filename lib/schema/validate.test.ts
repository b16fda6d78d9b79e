import { writeFileSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { parseXml, transform } from "../core/index.js";
import { failureOf, folderWith, printing } from "../core/testing/fixtures.js";
import { findViolations } from "../core/violations.js";

const schema = (content: string) =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns="urn:o" targetNamespace="urn:o" elementFormDefault="qualified">\n${content}</xs:schema>`;
const amountType = (base: string) =>
  schema(`<xs:simpleType name="amount"><xs:restriction base="${base}"/></xs:simpleType>`);
const orders = (include: string) =>
  schema(`<xs:include schemaLocation="${include}"/>
    <xs:element name="orders"><xs:complexType><xs:sequence>
      <xs:element name="n" type="amount" maxOccurs="unbounded"/>
    </xs:sequence></xs:complexType></xs:element>`);

function project() {
  return {
    root: folderWith({ "xsd/o.xsd": orders("types.xsd"), "xsd/types.xsd": amountType("xs:integer") }),
    schemaSource: "xsd/o.xsd",
  };
}

it("passes a valid document, entities and all", async () => {
  const documentContent = '<!DOCTYPE orders [<!ENTITY e "7">]><orders xmlns="urn:o"><n>&e;</n></orders>';
  expect((await transform({ ...project(), documentContent, transformContent: printing(".") })).text).toBe("7");
});

it("reports every violation with its line, however far down", async () => {
  const documentContent = `<orders xmlns="urn:o">\n<n>x</n>\n${"<n>1</n>\n".repeat(70_000)}<n a="1">2</n></orders>`;
  const options = { ...project(), documentContent };
  const error = await failureOf(parseXml(options));
  expect(error).toMatchObject({ code: "validation", file: "documentContent", line: 2 });
  expect(error.message).toMatch(/2 violations.*line 2: .*'x'.*line 70003: .*'a'/s);
  expect((await findViolations(options)).map(({ finding }) => finding.line)).toEqual([2, 70_003]);
});

it("sees an edit to an included schema", async () => {
  const options = { ...project(), documentSource: "a.xml" };
  writeFileSync(path.join(options.root, "a.xml"), '<orders xmlns="urn:o"><n>1.5</n></orders>');
  expect(await findViolations(options)).toHaveLength(1);
  writeFileSync(path.join(options.root, "xsd/types.xsd"), amountType("xs:decimal"));
  expect(await findViolations(options)).toEqual([]);
});

it("holds includes to the path rules", async () => {
  const folder = folderWith({ "site/o.xsd": orders("../types.xsd"), "types.xsd": amountType("xs:integer") });
  const error = await failureOf(
    parseXml({ root: path.join(folder, "site"), schemaSource: "o.xsd", documentContent: "<a/>" }),
  );
  expect(error).toMatchObject({ code: "access-denied", file: "o.xsd", line: 2 });
});

it("places a fault of the schema itself", async () => {
  const options = { ...project(), documentContent: "<a/>" };
  writeFileSync(path.join(options.root, "xsd/types.xsd"), amountType("xs:nothing"));
  expect(await failureOf(parseXml(options))).toMatchObject({ code: "validation", file: "xsd/types.xsd", line: 2 });
});

it("counts 40,000 violations, and lists the first hundred", async () => {
  const documentContent = `<orders xmlns="urn:o">\n${"<n>x</n>\n".repeat(40_000)}</orders>`;
  const { message } = await failureOf(parseXml({ ...project(), documentContent }));
  expect(message).toMatch(/40000 violations.*line 101: [^\n]*\n {2}and 39900 more/s);
});

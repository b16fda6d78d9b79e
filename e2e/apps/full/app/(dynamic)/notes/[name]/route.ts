import { createXmlRoute } from "next-xml-transform/next";

export const GET = createXmlRoute<{ name: string }>(async (_, { params }) => ({
  documentSource: `xml/pages/${(await params).name}.xml`,
  transformSource: "xsl/note.xsl",
  query: ["prefix"],
}));

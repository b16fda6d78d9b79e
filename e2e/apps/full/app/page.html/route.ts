import { createXmlRoute } from "next-xml-transform/next";

export const GET = createXmlRoute({ documentSource: "xml/note.xml", transformSource: "xsl/whole-page.xsl" });

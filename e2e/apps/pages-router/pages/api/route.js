import { createXmlRoute } from "next-xml-transform/next";

export default createXmlRoute({ documentSource: "xml/planets.xml", transformSource: "xsl/page.xsl" });

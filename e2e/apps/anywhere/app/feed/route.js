import { createXmlRoute } from "next-xml-transform/next";

export const GET = createXmlRoute({ documentSource: "xml/planets.xml" });

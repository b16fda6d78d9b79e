import { createXmlRoute } from "next-xml-transform/next";

// The document names its own stylesheet, so browsers get HTML and feed readers get the XML.
export const GET = createXmlRoute({ documentSource: "xml/feed.xml" });

import { createXmlRoute } from "next-xml-transform/next";

export const dynamic = "force-dynamic";

export const GET = createXmlRoute({ documentSource: "App_Data/News.XML", transformSource: "Styles/List.XSLT" });

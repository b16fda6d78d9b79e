import { transform } from "next-xml-transform/core";
import { createXmlRoute } from "next-xml-transform/next";

/** Behind a proxy that does not pass the host on, set SITE_ORIGIN. */
function originOf({ url, headers }: Request): string {
  const { protocol, host } = new URL(url);
  return process.env.SITE_ORIGIN ?? `${protocol}//${headers.get("host") ?? host}`;
}

// Browsers get HTML, and feed readers get the XML.
export const GET = createXmlRoute(async (request) => {
  const feed = await transform({
    documentSource: "xml/feed.xml",
    transformSource: "xsl/absolute-links.xsl",
    params: { origin: originOf(request) },
  });
  return { documentContent: feed.text, transformSource: "xsl/feed.xsl", negotiate: true };
});

import { transform } from "next-xml-transform/core";
import { PAGES } from "../../cases";

export async function GET(_, { params }) {
  const { assetBase, ...options } = PAGES[(await params).name];
  const { text } = await transform(options);
  const page = assetBase ? text.replace("<head>", `<head><base href="${assetBase}">`) : text;
  return new Response(page, { headers: { "content-type": "text/html; charset=utf-8" } });
}

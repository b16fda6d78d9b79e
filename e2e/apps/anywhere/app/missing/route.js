import { transform } from "next-xml-transform/core";

export async function GET(request) {
  const options = { documentSource: "xml/planets.xml", transformSource: "xsl/later.xsl" };
  const outcome = await transform({ ...options, ...Object.fromEntries(new URL(request.url).searchParams) }).then(
    ({ text }) => text,
    ({ message }) => message,
  );
  return new Response(outcome);
}

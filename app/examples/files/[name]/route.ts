import { notFound } from "next/navigation";
import { transform } from "next-xml-transform/core";

export async function GET(_: Request, { params }: { params: Promise<{ name: string }> }): Promise<Response> {
  const { files } = await transform({ documentSource: "xml/sketches.xml", transformSource: "xsl/sketches.xsl" });
  const file = files.get((await params).name) ?? notFound();
  return new Response(Buffer.from(file), { headers: { "content-type": "image/svg+xml" } });
}

import type { Metadata } from "next";
import { XmlPreview, type XmlPreviewProps } from "next-xml-transform/next";
import type { ReactNode } from "react";
import { server } from "../examples/async/server";
import { Dates } from "../examples/extensions/dates";

const extensions = { "urn:dates": new Dates("en-GB"), "urn:server": server };

export const metadata: Metadata = { title: "XSLT preview" };

export default function Page({ searchParams }: Pick<XmlPreviewProps, "searchParams">): ReactNode {
  return (
    <XmlPreview searchParams={searchParams} css={["/preview.css"]} allow={{ scripts: true }} extensions={extensions} />
  );
}

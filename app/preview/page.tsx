import type { Metadata } from "next";
import { XmlPreview, type XmlPreviewProps } from "next-xml-transform/next";
import type { ReactNode } from "react";

export const metadata: Metadata = { title: "XSLT preview" };

export default function Page({ searchParams }: Pick<XmlPreviewProps, "searchParams">): ReactNode {
  return <XmlPreview searchParams={searchParams} css={["/preview.css"]} allow={{ scripts: true }} />;
}

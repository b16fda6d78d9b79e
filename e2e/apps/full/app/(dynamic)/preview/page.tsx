import { XmlPreview, type XmlPreviewProps } from "next-xml-transform/next";
import type { ReactNode } from "react";

export default function Page({ searchParams }: Pick<XmlPreviewProps, "searchParams">): ReactNode {
  return <XmlPreview searchParams={searchParams} />;
}

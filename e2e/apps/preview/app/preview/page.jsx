import { XmlPreview } from "next-xml-transform/next";

export default function Page({ searchParams }) {
  return <XmlPreview searchParams={searchParams} css={["/site.css"]} allow={{ paths: [process.env.DOCBOOK_XSL] }} />;
}

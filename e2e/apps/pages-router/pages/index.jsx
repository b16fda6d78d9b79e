import { transform } from "next-xml-transform/core";

export async function getServerSideProps() {
  const { text } = await transform({
    documentSource: "xml/planets.xml",
    transformSource: "xsl/page.xsl",
    sanitize: true,
  });
  return { props: { html: text } };
}

export default function Page({ html }) {
  return <div dangerouslySetInnerHTML={{ __html: html }} />;
}

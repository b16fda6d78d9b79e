import { XmlTransform } from "next-xml-transform";

export const getServerSideProps = () => ({ props: {} });

export default function Page() {
  return <XmlTransform documentSource="xml/planets.xml" transformSource="xsl/page.xsl" />;
}

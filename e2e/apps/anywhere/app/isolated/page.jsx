import { XmlTransform } from "next-xml-transform";

export const dynamic = "force-dynamic";

export default function Page() {
  return ["styles", "frame"].map((isolate) => (
    <section key={isolate} id={isolate}>
      <XmlTransform documentSource="xml/planets.xml" transformSource="xsl/page.xsl" isolate={isolate} />
    </section>
  ));
}

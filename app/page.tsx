import type { Metadata } from "next";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { Cards, EXAMPLE_CARDS } from "./_site/cards";
import { Code, Panel } from "./_site/panels";

export const metadata: Metadata = { title: "next-xml-transform" };

const USAGE = `<XmlTransform
  documentSource="xml/planets.xml"
  transformSource="xsl/planets.xsl"
/>`;

const APPLICATIONS = [
  { href: "/articles", title: "Articles", summary: "One page for each XML file, generated at build time." },
  { href: "/poll", title: "A poll", summary: "Votes kept in XML, live results, and WML for old phones." },
  { href: "/feed.xml", title: "A styled feed", summary: "HTML for browsers, the same XML for feed readers." },
];

export default function Home(): ReactNode {
  return (
    <div className="page">
      <div className="hero">
        <div>
          <h1>Your XSLT, in a React component.</h1>
          <p className="lead">
            The asp:Xml control for Next.js. Give it a document and a stylesheet: it renders on the server, adds no
            wrapper, and sends no engine to the browser.
          </p>
          <div className="panel">
            <Code language="xml" text={USAGE} />
          </div>
        </div>
        <Panel title="Result">
          <XmlTransform documentSource="xml/planets.xml" transformSource="xsl/planets.xsl" />
        </Panel>
      </div>
      <h2 id="examples">Examples</h2>
      <Cards cards={EXAMPLE_CARDS} />
      <h2>Small applications</h2>
      <Cards cards={APPLICATIONS} />
    </div>
  );
}

import type { Metadata } from "next";
import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import { toXml } from "next-xml-transform/core";
import type { ReactNode } from "react";
import { Panel, Sources } from "../_site/panels";
import { articleSlugs } from "./slugs";

export const metadata: Metadata = { title: "Articles" };

export default function Page(): ReactNode {
  return (
    <div className="page">
      <h1>Articles</h1>
      <p className="lead">
        One page for each XML file, generated at build time. The stylesheet writes a whole HTML page, whose title and
        body find their places in this layout.
      </p>
      <div className="split">
        <Panel title="Result">
          <XmlTransform
            documentContent={toXml(articleSlugs(), { root: "slugs", item: "slug" })}
            transformSource="xsl/article-list.xsl"
            components={{ a: Link }}
          />
        </Panel>
        <Sources paths={["app/articles/[slug]/page.tsx", "xml/articles/grouping.xml", "xsl/article.xsl"]} />
      </div>
    </div>
  );
}

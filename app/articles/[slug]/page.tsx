import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { articleSlugs } from "../slugs";

export const dynamicParams = false;

export function generateStaticParams(): { slug: string }[] {
  return articleSlugs().map((slug) => ({ slug }));
}

export default async function Page({ params }: { params: Promise<{ slug: string }> }): Promise<ReactNode> {
  const { slug } = await params;
  return (
    <XmlTransform
      documentSource={`xml/articles/${slug}.xml`}
      transformSource="xsl/article.xsl"
      params={{ "links-css": false }}
      components={{ a: Link }}
    />
  );
}

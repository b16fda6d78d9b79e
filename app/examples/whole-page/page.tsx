import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

interface Props {
  searchParams: Promise<{ isolate?: string }>;
}

export default async function Page({ searchParams }: Props): Promise<ReactNode> {
  const { isolate: mode = "styles" } = await searchParams;
  return (
    <>
      <nav className="choices" aria-label="isolate">
        {["none", "styles", "frame"].map((name) => (
          <Link key={name} href={`?isolate=${name}`} aria-current={name === mode} scroll={false}>
            {name}
          </Link>
        ))}
      </nav>
      <XmlTransform
        documentSource="xml/planets.xml"
        transformSource="xsl/almanac.xsl"
        assetBase="/"
        isolate={mode === "styles" || mode === "frame" ? mode : undefined}
      />
    </>
  );
}

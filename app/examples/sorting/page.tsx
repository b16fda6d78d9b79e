import Link from "next/link";
import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";

interface Props {
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

export default async function Page({ searchParams }: Props): Promise<ReactNode> {
  const { sort, order } = await searchParams;
  return (
    <XmlTransform
      documentSource="xml/planets.xml"
      transformSource="xsl/planet-table.xsl"
      params={{ sort: sort?.toString(), order: order?.toString() }}
      components={{ a: Link }}
    />
  );
}

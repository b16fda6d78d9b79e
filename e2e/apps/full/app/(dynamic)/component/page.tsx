import { XmlTransform } from "next-xml-transform";
import type { ReactNode } from "react";
import { optionsFor, type Query } from "@/lib/requests";

export default async function Page({ searchParams }: { searchParams: Promise<Query> }): Promise<ReactNode> {
  const query = await searchParams;
  const fallback = query.fallback === undefined ? undefined : <p>Sorry</p>;
  return (
    <div id="result">
      <XmlTransform {...optionsFor(query)} sanitize={query.sanitize !== undefined} fallback={fallback} />
    </div>
  );
}

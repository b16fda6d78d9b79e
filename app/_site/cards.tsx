import { XmlTransform } from "next-xml-transform";
import { toXml } from "next-xml-transform/core";
import type { ReactNode } from "react";
import { EXAMPLES } from "./examples";

interface Card {
  href: string;
  title: string;
  summary: string;
}

export const EXAMPLE_CARDS: Card[] = Object.entries(EXAMPLES).map(([slug, { title, summary }]) => ({
  href: `/examples/${slug}`,
  title,
  summary,
}));

export function Cards({ cards }: { cards: Card[] }): ReactNode {
  return (
    <XmlTransform documentContent={toXml(cards, { root: "cards", item: "card" })} transformSource="xsl/cards.xsl" />
  );
}

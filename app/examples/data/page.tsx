import { XmlTransform } from "next-xml-transform";
import { parseXml, select } from "next-xml-transform/core";
import type { ReactNode } from "react";

const data = {
  sessions: [
    { target: "Moon", minutes: 40 },
    { target: "Jupiter", minutes: 95 },
    { target: "Orion Nebula", minutes: 30 },
    { target: "Moon", minutes: 25 },
  ],
};

export default async function Page(): Promise<ReactNode> {
  const total = select(await parseXml({ data }), "sum(/*/sessions/*/minutes)", { as: "number" });
  return (
    <>
      <h2>{total} minutes at the telescope</h2>
      <XmlTransform data={data} transformSource={["xsl/totals.xsl", "xsl/bars.xsl"]} />
    </>
  );
}

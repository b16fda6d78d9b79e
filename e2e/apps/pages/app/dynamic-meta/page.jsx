import { XmlTransform } from "next-xml-transform";
import { getXmlMetadata } from "next-xml-transform/next";
import { Suspense } from "react";
import { TITLED } from "../titled";

const optionsOf = async (searchParams) => ({ ...TITLED, params: { q: (await searchParams).q } });

export async function generateMetadata({ searchParams }) {
  return getXmlMetadata(await optionsOf(searchParams));
}

async function Result({ searchParams }) {
  return <XmlTransform {...(await optionsOf(searchParams))} />;
}

export default function Page({ searchParams }) {
  return (
    <Suspense>
      <Result searchParams={searchParams} />
    </Suspense>
  );
}

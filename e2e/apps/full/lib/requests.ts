import { cookies } from "next/headers";
import { notFound, redirect } from "next/navigation";
import type { TransformOptions } from "next-xml-transform";

export type Query = Record<string, string | undefined>;

const CALLS: Record<string, () => unknown> = {
  cookie: async () => (await cookies()).get("flavour")?.value,
  notFound: () => notFound(),
  redirect: () => redirect("/pair"),
  fail: () => {
    throw new Error(`Failed in ${process.cwd()}`);
  },
};

/** Lets a test choose the transform. */
export function optionsFor({ sheet, engine, text = "", call = "" }: Query): TransformOptions {
  return {
    data: text,
    transformSource: `xsl/${sheet}.xsl`,
    engine: engine as "saxon" | undefined,
    params: sheet === "places" || sheet === "media-type" ? { text } : {},
    extensions: { "urn:app": { call: CALLS[call] } },
  };
}

import { createXmlRoute } from "next-xml-transform/next";
import { optionsFor } from "@/lib/requests";

export const GET = createXmlRoute((request) => {
  const query = Object.fromEntries(new URL(request.url).searchParams);
  return { ...optionsFor(query), sanitize: query.sanitize !== undefined };
});

// The XSLT 1.0 pairs that the parts "ahead" and "browser" measure.
import { readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { compile } from "next-xml-transform/core";
import { chosen } from "./peers.mjs";
import { realShapes } from "./shapes/index.mjs";

/** Those of the folder that BENCH_CORPUS names, which has a cases.json, or else our own. Paths start from `root`. */
export async function corpusPairs() {
  const root = process.env.BENCH_CORPUS;
  if (root === undefined) {
    const pairs = realShapes().map(({ name, xsl, xml }) => ({
      name,
      xsl: relative("/", xsl),
      xml: relative("/", xml),
    }));
    return { root: "/", pairs: chosen(pairs) };
  }
  const pairs = [];
  const cases = JSON.parse(readFileSync(join(root, "cases.json"), "utf8"));
  for (const { name, xsl, xml } of chosen(cases.map((found) => ({ ...found, name: found.id })))) {
    const { engine } = await compile({ root, transformSource: xsl, strict: false, allow: { externalEntities: true } });
    if (engine === "xslt1") pairs.push({ name, xsl, xml });
  }
  return { root, pairs };
}

import { XHTML_NAMESPACE } from "../../output/html-names.js";
import { doctype } from "../../output/prolog.js";
import { instructionName } from "../../stylesheet/elements.js";
import { QName } from "../../xml/names.js";
import type { Tree } from "../../xml/tree.js";
import { ELEMENT } from "../../xml/tree.js";

export function doctypeOf(modules: readonly Tree[]): string {
  const outputs = modules.flatMap((tree) =>
    tree
      .children(tree.documentElement())
      .filter((node) => tree.kinds[node] === ELEMENT && instructionName(tree, node) === "output")
      .filter((node) => tree.attributeValue(node, "name") === undefined)
      .reverse()
      .map((node) => ({ tree, node })),
  );
  const setting = (name: string): string | undefined =>
    outputs.map(({ tree, node }) => tree.attributeValue(node, name)).find((value) => value !== undefined);
  const method = setting("method")?.trim();
  const writesXhtml = (): boolean => modules.some(({ source }) => source.text.includes(XHTML_NAMESPACE));
  // XML has no quirks mode.
  if (method === undefined ? writesXhtml() : method !== "html") return "<!DOCTYPE html>";
  const [main] = modules;
  const isV3 = Number(main.attributeValue(main.documentElement(), "version")) >= 2;
  const version = setting("html-version") ?? setting("version");
  return doctype(
    { version, isV3, doctypePublic: setting("doctype-public"), doctypeSystem: setting("doctype-system") },
    "html",
    new QName("html"),
  );
}

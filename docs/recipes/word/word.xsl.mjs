import { createHash } from "node:crypto";
import { declareFunction } from "next-xml-transform/core";

/** The content goes into the file's name, because every document calls its first picture wordml://03000001.png. */
export const picture = declareFunction(["context", "string", "string"], (context, name, base64) => {
  const bytes = Buffer.from(base64, "base64");
  // The document must not choose a type that a browser would run, such as .html.
  const type = /\.(png|jpe?g|gif)$/i.exec(name)?.[1].toLowerCase() ?? "bin";
  const path = `pictures/${createHash("sha256").update(name).update(bytes).digest("hex").slice(0, 16)}.${type}`;
  context.emitFile(path, bytes);
  return path;
});

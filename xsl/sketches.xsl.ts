import { declareFunction } from "next-xml-transform/core";

export const save = declareFunction(["context", "string", "string"], (context, name, base64): string => {
  context.emitFile(name, Buffer.from(base64, "base64"));
  return name;
});

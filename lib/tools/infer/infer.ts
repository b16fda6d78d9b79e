// This folder is the infer command: it works out an XML Schema that accepts some sample documents. survey.ts gathers
// the shapes of their elements, and write-schema.ts writes those down.
import path from "node:path";
import type { Tree } from "../../xml/tree.js";
import { Survey } from "./survey.js";
import { writeSchema } from "./write-schema.js";

/** One schema, for the namespace of the samples' roots. It lets through whatever they have in other namespaces. */
export function inferSchema(samples: readonly Tree[]): string {
  const [[namespace, vocabulary]] = new Survey(samples, true).vocabularies;
  return writeSchema(namespace, vocabulary, new Map());
}

/** A schema for each namespace, by its path. The first is `mainFile`, and the others lie beside it. */
export function inferSchemaFiles(samples: readonly Tree[], mainFile: string): Map<string, string> {
  const { dir, name, ext } = path.parse(mainFile);
  const schemas = [...new Survey(samples, false).vocabularies].map(([namespace, vocabulary], index) => ({
    namespace,
    vocabulary,
    file: index === 0 ? mainFile : path.join(dir, `${name}.${index + 1}${ext}`),
  }));
  return new Map(
    schemas.map(({ namespace, vocabulary, file }) => {
      const others = schemas.filter((other) => other.file !== file);
      const imports = new Map(others.map((other) => [other.namespace, encodeURIComponent(path.basename(other.file))]));
      return [file, writeSchema(namespace, vocabulary, imports)];
    }),
  );
}

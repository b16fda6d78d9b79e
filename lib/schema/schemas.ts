import type { ErrorDetail, XmlDocument, XsdValidator } from "libxml2-wasm";
import { placeError, XmlTransformError } from "../base/errors.js";
import type { MaybePromise } from "../base/pending.js";
import { XSD_NAMESPACE } from "../runtime/namespaces.js";
import { locationOf } from "../runtime/place.js";
import { ResourceCache } from "../sources/cache.js";
import { type Location, locateReference } from "../sources/locations.js";
import { readAndParse } from "../sources/parse.js";
import type { Input, Session } from "../sources/session.js";
import { type NumberedMarkup, numberedMarkup } from "../stylesheet/numbered-markup.js";
import { ELEMENT, type Tree } from "../xml/tree.js";
import { loadLibxml } from "./libxml.js";

export interface Schema {
  readonly validator: XsdValidator;
  /** libxml2's compiled schema points into this, so the two are collected together. */
  readonly document: XmlDocument;
  readonly size: number;
}

interface SchemaFile {
  /** What libxml2 knows the file as. */
  readonly alias: string;
  readonly tree: Tree;
  markup?: NumberedMarkup;
}

const schemas = new ResourceCache<Schema>({ max: 32, maxSize: 64 * 1024 * 1024 }, ({ size }) => size);

async function gather(
  location: Location,
  files: Map<string, SchemaFile>,
  session: Session,
  inputs: Input[],
): Promise<SchemaFile> {
  const known = files.get(location.url);
  if (known !== undefined) return known;
  const tree = await readAndParse(location, "code", session, inputs);
  const file: SchemaFile = { alias: `xml-transform-schema:/${files.size}`, tree };
  files.set(location.url, file);
  const aliases = new Map<number, string>();
  for (const child of tree.children(tree.documentElement())) {
    const href = tree.attributeValue(child, "schemaLocation");
    if (href === undefined || tree.kinds[child] !== ELEMENT || tree.name(child).uri !== XSD_NAMESPACE) continue;
    try {
      aliases.set(
        child,
        (await gather(locateReference(href, tree.baseUrl(child), session.policy), files, session, inputs)).alias,
      );
    } catch (error) {
      throw error instanceof XmlTransformError ? placeError(error, locationOf({ tree, node: child })) : error;
    }
  }
  file.markup = numberedMarkup(tree, {
    attributes: (element, own) =>
      aliases.has(element) ? own.set("schemaLocation", aliases.get(element) as string) : own,
  });
  return file;
}

function brokenSchema(
  details: readonly ErrorDetail[],
  files: readonly SchemaFile[],
  cause: unknown,
): XmlTransformError {
  const detail = details.find(({ level }) => level > 1) ?? details[0];
  const { tree, markup } = files.find(({ alias }) => alias === detail?.file) ?? files[0];
  const message = (detail?.message.trim() ?? "Expected an xs:schema element.").replace(
    /xml-transform-schema:\/(\d+)/g,
    (_, index: string) => files[Number(index)].tree.source.name,
  );
  const place = locationOf({ tree, node: markup?.elements[detail?.line] ?? tree.documentElement() });
  return new XmlTransformError("validation", `The schema itself is not valid. ${message}`, { ...place, cause });
}

async function compileSchema(location: Location, session: Session, inputs: Input[]): Promise<Schema> {
  const { library, parseOptions, offered } = await loadLibxml();
  const gathered = new Map<string, SchemaFile>();
  const main = await gather(location, gathered, session, inputs);
  const files = [...gathered.values()];
  for (const { alias, markup } of files) offered.set(alias, Buffer.from(markup?.text ?? ""));
  let document: XmlDocument | undefined;
  try {
    document = library.XmlDocument.fromString(main.markup?.text ?? "", { url: main.alias, option: parseOptions });
    const size = files.reduce((sum, { tree }) => sum + tree.byteSize * 4, 0);
    return { validator: library.XsdValidator.fromDoc(document), document, size };
  } catch (error) {
    document?.dispose();
    throw brokenSchema(error instanceof library.XmlLibError ? error.details : [], files, error);
  } finally {
    offered.clear();
  }
}

export function loadSchema(location: Location, session: Session): MaybePromise<Schema> {
  return schemas.get(location.url, "", session, (inputs) => compileSchema(location, session, inputs));
}

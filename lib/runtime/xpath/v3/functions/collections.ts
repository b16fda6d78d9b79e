// fn:collection and fn:uri-collection, sections 14.6.3 and 14.6.4 of Functions and Operators.
import { excerpt, isMissing } from "../../../../base/errors.js";
import { readCollectionName } from "../../../collection-query.js";
import type { DynamicContext, StaticContext } from "../context.js";
import { fail, isCatchable, withStandardCode } from "../values/errors.js";
import type { Item } from "../values/items.js";
import { define, type FunctionTable } from "./define.js";
import { parsePlainJson } from "./json/functions.js";
import { fragmentOf, readDocument, readResource, readText } from "./resources.js";

const TEXT_ENDING = /\.(?:txt|text|csv|tsv|md|css|js)$/i;

async function listCollection(
  dynamic: DynamicContext,
  context: StaticContext,
  href: string | undefined,
): Promise<string[]> {
  if (href === undefined) fail("FODC0002", "There is no default collection. Name a folder.");
  if (fragmentOf(href.split("?")[0]) === undefined) fail("FODC0004", `${excerpt(href)} is not a URI.`);
  return dynamic.listCollection(href, context).catch((error: unknown) => {
    throw withStandardCode(error, "FODC0002");
  });
}

/** Without a media type, the file's ending says what it is. */
async function readMember(
  dynamic: DynamicContext,
  context: StaticContext,
  url: string,
  type: string | undefined,
): Promise<Item | undefined> {
  if (type?.endsWith("json") ?? /\.json$/i.test(url))
    return parsePlainJson(dynamic.environment, await readResource(dynamic, context, url));
  const isText = type === undefined ? TEXT_ENDING.test(url) : !type.endsWith("xml");
  return (isText ? readText : readDocument)(dynamic, context, url);
}

/** An outage or a refusal is no fault of the file's, and stays an error. */
function isFaultOfFile(error: unknown): error is Error {
  return isCatchable(error) && (error.code === "xml-syntax" || error.code === "runtime" || isMissing(error));
}

async function readCollection(
  dynamic: DynamicContext,
  context: StaticContext,
  href: string | undefined,
): Promise<Item[]> {
  const urls = await listCollection(dynamic, context, href);
  const { parameters } = readCollectionName(href as string);
  const onError = parameters.get("on-error") ?? "fail";
  const items: Item[] = [];
  for (const url of urls) {
    dynamic.environment.deadline.check();
    try {
      const item = await readMember(dynamic, context, url, parameters.get("content-type"));
      if (item !== undefined) items.push(item);
    } catch (error) {
      if (onError === "fail" || !isFaultOfFile(error)) throw error;
      if (onError === "warning") dynamic.warn(`collection() left out a file. ${error.message}`);
    }
  }
  return items;
}

const OF_URI = ["dynamic", "static", "xs:string?"] as const;

export const COLLECTION_FUNCTIONS: FunctionTable = {
  collection: define(OF_URI, "item()*", readCollection, { least: 0, waits: true }),
  "uri-collection": define(OF_URI, "xs:anyURI*", listCollection, { least: 0, waits: true }),
};

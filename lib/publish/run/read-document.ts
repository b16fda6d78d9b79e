import type { Stats } from "node:fs";
import type { TransformOptions } from "../../core/index.js";
import type { XmlNode } from "../../nodes/xml-node.js";
import { locateFile } from "../../sources/locations.js";
import { parse } from "../../sources/parse.js";
import { type Input, Session } from "../../sources/session.js";
import type { Content } from "../../sources/types.js";
import { TREE_NODE } from "../../xml/node-handle.js";

/** Hears of the document's bytes, and of how the file was just before they were read. */
type OnRead = (content: Content, stats: Stats) => void;

/** Reads a page's own document past the cache, where it would only push out what pages share, and outlive its use. */
export async function readDocument(
  file: string,
  options: TransformOptions,
  onDependency: (file: string) => void,
  onRead: OnRead,
): Promise<XmlNode> {
  const session = new Session(options, onDependency);
  const inputs: Input[] = [];
  const input = await session.read(locateFile(file, session.policy), inputs);
  const own = inputs[inputs.length - 1];
  if (own.from === "file") onRead(input.content, own.stamp.stats);
  const tree = await parse(input, "document", session, inputs);
  // All that the document option needs of a node. A whole one is kept in a WeakMap, which holds the tree until a full collection.
  return { [TREE_NODE]: { tree, node: 0 } } as unknown as XmlNode;
}

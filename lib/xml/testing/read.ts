import { vi } from "vitest";
import { XmlTransformError } from "../../base/errors.js";
import { DEFAULT_LIMITS, type Limits } from "../../base/limits.js";
import { retrying } from "../../base/pending.js";
import { FastLoop } from "../read/fast-loop.js";
import { type ReadOptions, readXml } from "../read/read-xml.js";
import { ATTRIBUTE, COMMENT, ELEMENT, ROOT, TEXT, type Tree } from "../tree.js";

export interface Setup extends Omit<ReadOptions, "limits"> {
  limits?: Partial<Limits>;
  /** External entities, by path from the document's folder. */
  files?: Record<string, string | Uint8Array>;
  charset?: string;
  /** False leaves everything to the general reader. */
  fastLoop?: boolean;
}

const FOLDER = "file:///site/";

export async function read(content: string | Uint8Array, setup: Setup = {}): Promise<Tree> {
  const { files = {}, limits, charset, fastLoop = true, ...options } = setup;
  const loadEntity: ReadOptions["loadEntity"] = (systemId, baseUrl) => {
    const url = new URL(systemId, baseUrl).href;
    const name = url.slice(FOLDER.length);
    return Object.hasOwn(files, name) ? { content: files[name], url, name } : undefined;
  };
  const input = { content, url: `${FOLDER}doc.xml`, name: "doc.xml", charset };
  const idle = fastLoop ? undefined : vi.spyOn(FastLoop.prototype, "run").mockReturnValue();
  try {
    return await retrying(() => readXml(input, { loadEntity, ...options, limits: { ...DEFAULT_LIMITS, ...limits } }));
  } finally {
    idle?.mockRestore();
  }
}

export async function failureOf(work: () => unknown): Promise<XmlTransformError> {
  try {
    await work();
  } catch (error) {
    if (error instanceof XmlTransformError) return error;
    throw error;
  }
  throw new Error("Expected an XmlTransformError, but nothing was thrown.");
}

/** A tree in one line, with nothing escaped: `a(@id=1 [text] b())`. */
export function outline(tree: Tree, node: number = 0): string {
  const kind = tree.kinds[node];
  const { expanded } = tree.name(node);
  if (kind === ROOT || kind === ELEMENT) {
    const inside = [...tree.attributes(node), ...tree.children(node)].map((child) => outline(tree, child)).join(" ");
    return kind === ROOT ? inside : `${expanded}(${inside})`;
  }
  const value = tree.value(node);
  if (kind === ATTRIBUTE) return `@${expanded}=${value}`;
  return kind === TEXT ? `[${value}]` : kind === COMMENT ? `!${value}` : `?${expanded}=${value}`;
}

import { characterEntities } from "character-entities";
import type { Tree } from "../tree.js";
import type { ReadOptions, XmlInput } from "./input.js";
import { readXml } from "./read-xml.js";

/** Reads XML for code that cannot wait, which is sure of an answer if it gives a string. Whatever imports this loads the table of HTML's entities at once. */
export function readText(input: XmlInput, options: Omit<ReadOptions, "loadEntity">): Tree {
  return readXml(input, { ...options, namedCharacters: characterEntities });
}

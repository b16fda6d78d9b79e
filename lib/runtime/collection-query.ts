// A collection is named as Saxon has it: `folder?select=*.xml;recurse=yes`, or by the path of a catalogue.
import { excerpt, XmlTransformError } from "../base/errors.js";
import { decodeEscapes } from "../base/urls.js";

const CHOICES: Readonly<Record<string, readonly string[] | undefined>> = {
  select: undefined,
  match: undefined,
  "content-type": undefined,
  recurse: ["yes", "no", "true", "false"],
  "on-error": ["fail", "warning", "ignore"],
  // These are what happens anyway.
  stable: ["yes", "no"],
  validation: ["strip", "preserve"],
  "strip-space": ["no"],
  metadata: ["no"],
  xinclude: ["no"],
};

export function readCollectionName(href: string): { reference: string; parameters: ReadonlyMap<string, string> } {
  const [reference, query = ""] = href.split(/\?(.*)/s);
  const parameters = new Map<string, string>();
  for (const pair of query.split(/[;&]/).filter(Boolean)) {
    const [name, value = ""] = pair.split(/=(.*)/s).map(decodeEscapes);
    if (!Object.hasOwn(CHOICES, name) || CHOICES[name]?.includes(value) === false) {
      const reason = `A collection cannot take ${excerpt(pair)}. It takes select, match, recurse, on-error and content-type.`;
      throw new XmlTransformError("runtime", reason);
    }
    parameters.set(name, value);
  }
  return { reference, parameters };
}

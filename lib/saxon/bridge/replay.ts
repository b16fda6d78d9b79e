import { markupFor, VOID } from "../../output/html-names.js";
import type { Sink } from "../../output/sink.js";
import { NamespaceScope, NO_NAMESPACES, QName, splitQName } from "../../xml/names.js";
import type { Format } from "../output.js";
import type { Events } from "./protocol.js";

const END = 0;
const ELEMENT = 1;
const ATTRIBUTE = 2;
const TEXT = 3;
const INSTRUCTION = 7;

export interface Replaying extends Partial<Pick<Format, "isXhtml">> {
  /** The name of the elements that enclose unescaped text. */
  readonly rawMarker?: string;
}

function declaredPrefix(qname: string): string | undefined {
  return qname === "xmlns" || qname.startsWith("xmlns:") ? qname.slice(6) : undefined;
}

/** Writes a tree that came from saxon-js. */
export function replay(events: Events, sink: Sink, { isXhtml, rawMarker }: Replaying = {}): void {
  const names = new Map<string, QName>();
  const nameAt = (index: number): QName => {
    const [uri, qname] = [events[index + 1] as string, events[index + 2] as string];
    const key = `${qname} ${uri}`;
    let name = names.get(key);
    if (name === undefined) {
      const [prefix, local] = splitQName(qname);
      name = new QName(local, uri, prefix);
      names.set(key, name);
    }
    return name;
  };
  const scopes: NamespaceScope[] = [NO_NAMESPACES];
  let isRaw = false;

  const startElement = (start: number): number => {
    const attributes: number[] = [];
    let declared: Map<string, string> | undefined;
    let index = start + 3;
    for (; events[index] === ATTRIBUTE; index += 4) {
      const prefix = declaredPrefix(events[index + 2] as string);
      if (prefix === undefined) attributes.push(index);
      else declared = (declared ?? new Map()).set(prefix, events[index + 3]);
    }
    const outer = scopes[scopes.length - 1];
    const name = nameAt(start);
    scopes.push(declared === undefined ? outer : new NamespaceScope(outer, declared));
    sink.startElement(name, scopes[scopes.length - 1]);
    for (const attribute of attributes) sink.attribute(nameAt(attribute), events[attribute + 3] as string);
    // A browser takes <script/> for a start tag. Text, even none, makes the serializer write an end tag.
    if (isXhtml && events[index] === END && !(markupFor(name).traits & VOID)) sink.plainText("");
    return index;
  };

  for (let index = 0; index < events.length; ) {
    const kind = events[index];
    const value = events[index + 1] as string;
    if (kind === ELEMENT) {
      isRaw = events[index + 2] === rawMarker;
      if (!isRaw) index = startElement(index);
      else for (index += 3; events[index] === ATTRIBUTE; ) index += 4;
    } else if (kind === END) {
      if (!isRaw) {
        scopes.pop();
        sink.endElement();
      }
      isRaw = false;
      index += 1;
    } else if (kind === INSTRUCTION) {
      sink.processingInstruction(value, events[index + 2] as string);
      index += 3;
    } else {
      if (kind !== TEXT) sink.comment(value);
      else if (isRaw) sink.rawText(value);
      else sink.text(value);
      index += 2;
    }
  }
}

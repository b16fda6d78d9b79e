import { meter } from "../../base/deadline.js";

const DELETED = -1;
const BATCH = 4096;

/** `translate()` for one place in a stylesheet, which nearly always passes the same two maps. */
export class Translator {
  private from: string = "";
  private to: string = "";
  private readonly ascii: Int32Array = Int32Array.from({ length: 128 }, (_, code) => code);
  private readonly others: Map<number, number> = new Map();

  translate(text: string, from: string, to: string): string {
    if (from !== this.from || to !== this.to) this.prepare(from, to);
    meter.fuel -= text.length >> 4;
    const { ascii, others } = this;
    const { length } = text;
    let index = 0;
    for (; index < length; index++) {
      const code = text.charCodeAt(index);
      if (code < 128 ? ascii[code] !== code : others.size > 0) break;
    }
    if (index === length) return text;
    let translated = text.slice(0, index);
    const units: number[] = [];
    for (; index < length; index++) {
      let code = text.charCodeAt(index);
      if (code < 128) {
        code = ascii[code];
      } else {
        code = text.codePointAt(index) as number;
        if (code > 0xffff) index++;
        code = others.get(code) ?? code;
      }
      if (code > 0xffff) units.push(0xd7c0 + (code >> 10), 0xdc00 + (code & 0x3ff));
      else if (code !== DELETED) units.push(code);
      if (units.length >= BATCH) translated += String.fromCharCode(...units.splice(0));
    }
    return translated + String.fromCharCode(...units);
  }

  private prepare(from: string, to: string): void {
    meter.fuel -= from.length + 8;
    for (let code = 0; code < 128; code++) this.ascii[code] = code;
    this.others.clear();
    const sources = [...from];
    const targets = [...to];
    // Backwards, so that the first of two mappings for one character wins.
    for (let index = sources.length - 1; index >= 0; index--) {
      const source = sources[index].codePointAt(0) as number;
      const target = targets[index]?.codePointAt(0) ?? DELETED;
      if (source < 128) this.ascii[source] = target;
      else this.others.set(source, target);
    }
    this.from = from;
    this.to = to;
  }
}

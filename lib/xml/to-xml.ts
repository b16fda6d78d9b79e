import { isArrayBuffer, isBoxedPrimitive, isDate, isMap, isUint8Array } from "../base/built-ins.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { isThenable } from "../base/pending.js";
import { replaceEach, StringBuilder } from "../base/string-builder.js";
import { toBase64 } from "../base/text/bytes.js";
import type { Budget } from "./budget.js";
import { codePointLabel, ILLEGAL_CHARACTER, REFERENCES } from "./characters.js";
import { ExpansionGuard } from "./expansion-guard.js";
import { isNcName } from "./names.js";
import { unwrapNode } from "./node-handle.js";
import { checkOptions, type ToXmlOptions } from "./to-xml-options.js";
import { ATTRIBUTE } from "./tree.js";

export type { ToXmlOptions };

const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
const IN_TEXT = /[&<>\r]/g;
const IN_ATTRIBUTE = /[&<>"\t\n\r]/g;
const LOOKS_ENCODED = /_(?=[xX](?:[0-9a-fA-F]{4}){1,2}(?:_|[^\w.-]))/g;

function encodeCharacter(character: string): string {
  const code = character.codePointAt(0) as number;
  return `_x${code
    .toString(16)
    .toUpperCase()
    .padStart(code > 0xffff ? 8 : 4, "0")}_`;
}

/** As .NET's XmlConvert.EncodeLocalName: "Unit Price" becomes Unit_x0020_Price. */
function encodeName(key: string): string {
  const name = key.replace(LOOKS_ENCODED, encodeCharacter);
  if (isNcName(name)) return name;
  const fits = (character: string, index: number): boolean => isNcName(index === 0 ? character : `_${character}`);
  return (
    Array.from(name, (character, index) => (fits(character, index) ? character : encodeCharacter(character))).join(
      "",
    ) || "_"
  );
}

/** XPath 1.0 reads no exponents. */
function formatNumber(value: number): string {
  if (!Number.isFinite(value)) return String(value).replace("Infinity", "INF");
  const text = String(value);
  return text.includes("e")
    ? value.toLocaleString("en-US", { useGrouping: false, maximumSignificantDigits: 21 })
    : text;
}

function isChosen(choice: boolean | readonly string[] | undefined, key: string): boolean {
  return typeof choice === "object" ? choice.includes(key) : choice === true;
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null && Symbol.iterator in value && !isMap(value);
}

class XmlWriter {
  readonly output: StringBuilder = new StringBuilder();
  private readonly path: (string | number)[] = [];
  private readonly ancestors: Set<object> = new Set();
  private readonly names: Map<string, string> = new Map();

  constructor(
    private readonly options: ToXmlOptions,
    private readonly guard: ExpansionGuard,
  ) {}

  /** `value` has been through `simplify`. */
  element(key: string, value: unknown, attributes: string = ""): void {
    const name = this.name(key);
    if (typeof value === "string") this.write(`<${name}${attributes}>${this.escape(value, IN_TEXT)}</${name}>`);
    else if (typeof value !== "object" || value === null) {
      this.write(`<${name}${attributes}${this.options.nulls === "nil" ? ' xsi:nil="true"' : ""}/>`);
    } else {
      this.enter(value);
      this.write(`<${name}${attributes}`);
      this.guard.enter(value);
      this.content(key, value);
      this.guard.leave(value);
      this.write(`</${name}>`);
      this.ancestors.delete(value);
    }
  }

  /** A simple value as its text, null, undefined for what has no place in XML, or an object to look into. */
  simplify(value: unknown, mayConvert: boolean = true): string | object | null | undefined {
    if (typeof value === "string" || value === null) return value;
    if (typeof value === "number") return formatNumber(value);
    if (typeof value === "boolean" || typeof value === "bigint") return String(value);
    if (typeof value !== "object") return undefined;
    if (isDate(value)) {
      if (Number.isNaN(value.getTime())) throw this.error("an invalid Date", "Give a valid one, or null");
      return value.toISOString();
    }
    if (isUint8Array(value)) return toBase64(value);
    if (isArrayBuffer(value)) return this.simplify(new Uint8Array(value));
    if (isBoxedPrimitive(value)) return this.simplify(value.valueOf());
    if (isThenable(value)) throw this.error("a promise", "Await it first");
    const handle = unwrapNode(value);
    if (handle !== undefined)
      return handle.tree.kinds[handle.node] >= ATTRIBUTE ? handle.tree.value(handle.node) : value;
    return mayConvert && "toJSON" in value && typeof value.toJSON === "function"
      ? this.simplify(value.toJSON(), false)
      : value;
  }

  attribute(name: string, value: string): string {
    return ` ${name}="${this.escape(value, IN_ATTRIBUTE)}"`;
  }

  /** Ends the start tag, and writes what follows it. */
  private content(key: string, value: object): void {
    if (unwrapNode(value) !== undefined) this.write(`>${(value as { markup: string }).markup}`);
    else if (isList(value)) {
      const { item = "item" } = this.options;
      this.write(">");
      this.items(typeof item === "string" ? item : Object.hasOwn(item, key) ? item[key] : "item", value);
    } else this.properties(isMap(value) ? value : Object.entries(value));
  }

  private items(key: string, list: Iterable<unknown>): void {
    let index = 0;
    for (const item of list) {
      this.path.push(index++);
      this.element(key, this.simplify(item));
      this.path.pop();
    }
  }

  private properties(entries: Iterable<[unknown, unknown]>): void {
    const { attributes, flatten, text, nulls = "omit" } = this.options;
    const children: [string, string | object | null][] = [];
    const written = new Set<string>();
    for (const [rawKey, rawValue] of entries) {
      const key = typeof rawKey === "string" ? rawKey : this.mapKey(rawKey);
      this.path.push(key);
      // A property that is left out takes time too.
      this.guard.add(0);
      const value = this.simplify(rawValue);
      if (typeof value === "string" && key !== text && isChosen(attributes, key)) {
        // Data must not be able to declare a namespace.
        const name = key === "xmlns" ? "_x0078_mlns" : this.name(key);
        if (written.has(name)) throw this.error("a second key for one attribute", "Make the keys differ as text");
        written.add(name);
        this.write(this.attribute(name, value));
      } else if (value !== undefined && (value !== null || (nulls !== "omit" && key !== text)))
        children.push([key, value]);
      this.path.pop();
    }
    this.write(">");
    for (const [key, value] of children) {
      this.path.push(key);
      if (key === text && typeof value === "string") this.write(this.escape(value, IN_TEXT));
      else if (isList(value) && isChosen(flatten, key)) this.items(key, value);
      else this.element(key, value);
      this.path.pop();
    }
  }

  private mapKey(key: unknown): string {
    const text = this.simplify(key);
    if (typeof text !== "string")
      throw this.error("a Map key that is no simple value", "Use strings or numbers as keys");
    return text;
  }

  private enter(value: object): void {
    if (this.ancestors.has(value)) throw this.error("a value that contains itself", "Break the cycle");
    if (this.ancestors.add(value).size <= DEFAULT_LIMITS.maxDepth / 2) return;
    throw new XmlTransformError(
      "limit",
      `The data nests more than ${DEFAULT_LIMITS.maxDepth / 2} levels deep. Flatten it.`,
    );
  }

  private name(key: string): string {
    let name = this.names.get(key);
    if (name === undefined) {
      name = encodeName(key);
      this.names.set(key, name);
    }
    return name;
  }

  private escape(text: string, special: RegExp): string {
    const illegal = ILLEGAL_CHARACTER.exec(text)?.[0].charCodeAt(0);
    if (illegal !== undefined)
      throw this.error(`the character ${codePointLabel(illegal)}`, "XML cannot hold it: remove it");
    return replaceEach(text, special, (character: string): string => REFERENCES[character]);
  }

  private write(markup: string): void {
    this.guard.add(markup.length);
    this.output.add(markup);
  }

  private error(found: string, advice: string): XmlTransformError {
    const steps = this.path.map((step) =>
      typeof step === "number" ? `[${step}]` : /^\w{1,80}$/.test(step) ? `.${step}` : `[${excerpt(step)}]`,
    );
    return new XmlTransformError("invalid-options", `Found ${found} at data${steps.join("")}. ${advice}.`);
  }
}

/** Writes a JavaScript value as an XML document. */
export function toXml(value: unknown, options: ToXmlOptions = {}): string {
  checkOptions(options);
  return toXmlWithin(undefined, value, options);
}

/** `toXml` under a call's limits and deadline. */
export function toXmlWithin(budget: Budget | undefined, value: unknown, options: ToXmlOptions = {}): string {
  const { root = "root", namespace, nulls } = options;
  const writer = new XmlWriter(options, new ExpansionGuard("The data", budget));
  const declarations =
    (namespace ? writer.attribute("xmlns", namespace) : "") +
    (nulls === "nil" ? writer.attribute("xmlns:xsi", XSI_NAMESPACE) : "");
  writer.element(root, writer.simplify(value), declarations);
  return writer.output.take();
}

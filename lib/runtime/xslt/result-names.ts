import { noted } from "../../base/error-notes.js";
import { excerpt, XmlTransformError } from "../../base/errors.js";
import {
  expandedName,
  isNcName,
  isQName,
  type NamespaceScope,
  QName,
  splitQName,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from "../../xml/names.js";

const MOST_NAMES_KEPT = 256;

/** By the part of a name that is wrong (XSLT 3.0, sections 11.2 and 11.3). */
const STANDARD_CODES = {
  element: { name: "XTDE0820", prefix: "XTDE0830", namespace: "XTDE0835" },
  attribute: { name: "XTDE0850", prefix: "XTDE0860", namespace: "XTDE0865" },
} as const;

function nameError(name: string, standardCode: string | undefined, reason: string): XmlTransformError {
  return noted(new XmlTransformError("runtime", reason), { standardCode, refusedText: name });
}

export function badName(what: string, name: string, standardCode?: string): XmlTransformError {
  const rule = "A name starts with a letter or an underscore, and holds no spaces.";
  return nameError(name, standardCode, `${excerpt(name)} cannot be the name of ${what}. ${rule}`);
}

function namespaceOf(qname: string, namespaces: NamespaceScope, standardCode?: string): string {
  const [prefix] = splitQName(qname);
  const uri = namespaces.lookup(prefix);
  if (uri !== undefined) return uri;
  throw nameError(qname, standardCode, `The prefix "${prefix}" is not declared. Bind it with xmlns:${prefix}="…".`);
}

/** Expands a name that a function such as `key()` got as a string. */
export function expandArgument(qname: string, namespaces: NamespaceScope): string {
  if (!isQName(qname)) throw new XmlTransformError("runtime", `Found ${excerpt(qname)} where a name is expected.`);
  const [prefix, local] = splitQName(qname);
  return expandedName(prefix === "" ? "" : namespaceOf(qname, namespaces), local);
}

export function isInstructionTarget(name: string): boolean {
  return isNcName(name) && name.toLowerCase() !== "xml";
}

export function instructionTarget(name: string): string {
  if (isInstructionTarget(name)) return name;
  throw badName("a processing instruction", name, "XTDE0890");
}

/** Makes the names for one `xsl:element` or `xsl:attribute`, and keeps the recent ones. */
export class ComputedNames {
  private readonly known: Map<string, QName> = new Map();

  constructor(
    readonly kind: "element" | "attribute",
    readonly namespaces: NamespaceScope,
  ) {}

  get(qname: string, namespace: string | undefined): QName {
    const known = this.known.get(qname);
    if (known !== undefined && (namespace === undefined || known.uri === namespace)) return known;
    const name = this.make(qname, namespace);
    if (this.known.size >= MOST_NAMES_KEPT) this.known.clear();
    // A slice would keep the whole document that it came from alive.
    this.known.set(structuredClone(qname), name);
    return name;
  }

  private make(qname: string, namespace: string | undefined): QName {
    const isAttribute = this.kind === "attribute";
    const codes = STANDARD_CODES[this.kind];
    if (!isQName(qname)) throw badName(`an ${this.kind}`, qname, codes.name);
    const [prefix, local] = splitQName(structuredClone(qname));
    const declaring = (code: string): XmlTransformError =>
      nameError(qname, code, `xsl:${this.kind} cannot declare a namespace. Use its "namespace" attribute.`);
    if (isAttribute && qname === "xmlns") throw declaring("XTDE0855");
    if (namespace === XMLNS_NAMESPACE) throw declaring(codes.namespace);
    if (prefix === "xmlns" && namespace === undefined) throw declaring(codes.prefix);
    const uri =
      structuredClone(namespace) ??
      (isAttribute && prefix === "" ? "" : namespaceOf(qname, this.namespaces, codes.prefix));
    if (uri === XML_NAMESPACE) return new QName(local, uri, "xml");
    return new QName(local, uri, uri === "" || prefix === "xml" || prefix === "xmlns" ? "" : prefix);
  }
}

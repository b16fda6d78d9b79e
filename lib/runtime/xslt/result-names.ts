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

export function badName(what: string, name: string): XmlTransformError {
  const rule = "A name starts with a letter or an underscore, and holds no spaces.";
  return new XmlTransformError("runtime", `${excerpt(name)} cannot be the name of ${what}. ${rule}`);
}

function namespaceOf(prefix: string, namespaces: NamespaceScope): string {
  const uri = namespaces.lookup(prefix);
  if (uri !== undefined) return uri;
  throw new XmlTransformError("runtime", `The prefix "${prefix}" is not declared. Bind it with xmlns:${prefix}="…".`);
}

/** Expands a name that a function such as `key()` got as a string. */
export function expandArgument(qname: string, namespaces: NamespaceScope): string {
  if (!isQName(qname)) throw new XmlTransformError("runtime", `Found ${excerpt(qname)} where a name is expected.`);
  const [prefix, local] = splitQName(qname);
  return expandedName(prefix === "" ? "" : namespaceOf(prefix, namespaces), local);
}

export function isInstructionTarget(name: string): boolean {
  return isNcName(name) && name.toLowerCase() !== "xml";
}

export function instructionTarget(name: string): string {
  if (isInstructionTarget(name)) return name;
  throw badName("a processing instruction", name);
}

/** Makes the names for one `xsl:element` or `xsl:attribute`, and keeps the recent ones. */
export class ComputedNames {
  private readonly known: Map<string, QName> = new Map();

  constructor(
    private readonly kind: "element" | "attribute",
    private readonly namespaces: NamespaceScope,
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
    if (!isQName(qname)) throw badName(`an ${this.kind}`, qname);
    const [prefix, local] = splitQName(structuredClone(qname));
    if (
      (isAttribute && qname === "xmlns") ||
      namespace === XMLNS_NAMESPACE ||
      (prefix === "xmlns" && namespace === undefined)
    ) {
      throw new XmlTransformError(
        "runtime",
        `xsl:${this.kind} cannot declare a namespace. Use its "namespace" attribute.`,
      );
    }
    const uri =
      structuredClone(namespace) ?? (isAttribute && prefix === "" ? "" : namespaceOf(prefix, this.namespaces));
    if (uri === XML_NAMESPACE) return new QName(local, uri, "xml");
    return new QName(local, uri, uri === "" || prefix === "xml" || prefix === "xmlns" ? "" : prefix);
  }
}

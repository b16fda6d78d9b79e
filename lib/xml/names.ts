import { meter } from "../base/deadline.js";

// Namespaces in XML 1.0, section 3.
export const XML_NAMESPACE = "http://www.w3.org/XML/1998/namespace";
export const XMLNS_NAMESPACE = "http://www.w3.org/2000/xmlns/";

// XML 1.0, section 2.3.
const NAME_START =
  "A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uD7FF\\uF900-\\uFDCF\\uFDF0-\\uFFFD\\u{10000}-\\u{EFFFF}";

/** Regular expression source, for the `u` flag: a name without a colon. */
export const NCNAME: string = `[${NAME_START}][\\u0300-\\u036F${NAME_START}\\-.0-9\\u00B7\\u203F\\u2040]*`;

const WHOLE_NCNAME = new RegExp(`^${NCNAME}$`, "u");
const WHOLE_QNAME = new RegExp(`^(?:${NCNAME}:)?${NCNAME}$`, "u");

export function isNcName(text: string): boolean {
  return WHOLE_NCNAME.test(text);
}

export function isQName(text: string): boolean {
  return WHOLE_QNAME.test(text);
}

export function splitQName(qname: string): [prefix: string, local: string] {
  const colon = qname.indexOf(":");
  return colon === -1 ? ["", qname] : [qname.slice(0, colon), qname.slice(colon + 1)];
}

/** `local`, or `{uri}local`: the form in which names are compared. */
export function expandedName(uri: string, local: string): string {
  return uri === "" ? local : `{${uri}}${local}`;
}

/** V8 keeps one copy of each property name, and compares two such strings by address alone. */
export function intern(text: string): string {
  const holder: Record<string, true> = Object.create(null);
  holder[text] = true;
  return Object.keys(holder)[0];
}

export class QName {
  readonly qname: string;
  readonly expanded: string;
  /** The serializer keeps this name's ready-made markup here. */
  markup: unknown = undefined;
  /** The last `nameKey` that a tree made of this name, and the kind of node that it was for. */
  key: string = "";
  keyKind: number = -1;

  constructor(
    readonly local: string,
    readonly uri: string = "",
    readonly prefix: string = "",
  ) {
    this.qname = prefix === "" ? local : `${prefix}:${local}`;
    this.expanded = expandedName(uri, local);
  }
}

/** A larger table is not kept: thousands of scopes would each hold a copy of thousands of outer bindings. */
const MOST_BINDINGS_TO_KEEP = 64;

/** The namespaces in scope at an element (Namespaces in XML 1.0, section 6). Elements that declare none share their parent's scope. */
export class NamespaceScope {
  private flattened: ReadonlyMap<string, string> | undefined = undefined;

  /** `declared` maps prefixes to URIs. The prefix "" is the default namespace, and the URI "" undeclares it. */
  constructor(
    readonly parent: NamespaceScope | null,
    readonly declared: ReadonlyMap<string, string>,
  ) {}

  /** Undefined for an undeclared prefix, and "" where there is no default namespace. */
  lookup(prefix: string): string | undefined {
    for (let scope: NamespaceScope | null = this; scope !== null; scope = scope.parent) {
      const uri = scope.declared.get(prefix);
      if (uri !== undefined) return uri === "" && prefix !== "" ? undefined : uri;
    }
    if (prefix === "xml") return XML_NAMESPACE;
    return prefix === "" ? "" : undefined;
  }

  /** The bindings that this scope may not share with `other`. Beside its parent, those are its own declarations. */
  bindingsBeyond(other: NamespaceScope): Iterable<readonly [string, string]> {
    if (other !== this.parent || other === NO_NAMESPACES) return this.bindings();
    return [...this.declared].filter(([prefix, uri]) => uri !== "" && prefix !== "xml");
  }

  /** Every binding in scope but `xml`, outermost first. */
  bindings(): ReadonlyMap<string, string> {
    if (this.flattened !== undefined) return this.flattened;
    const chain: NamespaceScope[] = [];
    for (let scope: NamespaceScope | null = this; scope !== null; scope = scope.parent) chain.push(scope);
    const bindings = new Map<string, string>();
    for (const { declared } of chain.reverse()) {
      for (const [prefix, uri] of declared) {
        if (uri === "" || prefix === "xml") bindings.delete(prefix);
        else bindings.set(prefix, uri);
      }
    }
    meter.fuel -= chain.length + bindings.size;
    if (bindings.size <= MOST_BINDINGS_TO_KEEP) this.flattened = bindings;
    return bindings;
  }
}

export const NO_NAMESPACES: NamespaceScope = new NamespaceScope(null, new Map());

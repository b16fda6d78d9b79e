import { NamespaceScope, NO_NAMESPACES, QName, XML_NAMESPACE } from "../../xml/names.js";
import { type StyleElement, undeclaredPrefix } from "./style-element.js";

const PREFIX_ATTRIBUTES: readonly string[] = ["stylesheet-prefix", "result-prefix"];

/** Gives literal result elements their names and namespace nodes, with `xsl:namespace-alias` applied. */
export class LiteralNames {
  private readonly aliases: Map<string, { prefix: string; uri: string }> = new Map();
  /** Equal sets of namespaces are one object, which a serializer can then recognise at a glance. */
  private readonly scopes: Map<string, NamespaceScope> = new Map([["", NO_NAMESPACES]]);

  addAlias(element: StyleElement): void {
    const [written, prefix] = PREFIX_ATTRIBUTES.map((name) => element.attribute(name)?.trim() || undefined);
    const [from, uri] = [written, prefix].map((given) => given && element.lookup(given));
    if (from === undefined || uri === undefined || prefix === undefined) {
      const [name, given] = from === undefined ? [PREFIX_ATTRIBUTES[0], written] : [PREFIX_ATTRIBUTES[1], prefix];
      if (given === undefined) element.tolerate(`${element.name.qname} needs a "${name}" attribute.`);
      else element.tolerate(undeclaredPrefix(given), name);
      return;
    }
    this.aliases.set(from, { prefix: prefix === "#default" ? "" : prefix, uri });
  }

  elementName(name: QName): QName {
    const alias = this.aliases.get(name.uri);
    return alias === undefined ? name : new QName(name.local, alias.uri, alias.prefix);
  }

  attributeName(name: QName): QName {
    const alias = name.uri === "" ? undefined : this.aliases.get(name.uri);
    if (alias === undefined) return name;
    return new QName(name.local, alias.uri, alias.uri === "" ? "" : alias.prefix || name.prefix);
  }

  /** The element's namespace nodes, and those that its names need even though they are excluded. */
  namespacesOf(element: StyleElement, name: QName, attributes: readonly QName[]): NamespaceScope {
    const bindings = new Map<string, string>();
    for (const [prefix, uri] of element.namespaces.bindings()) {
      if (element.inherited.excluded.has(uri)) continue;
      const alias = this.aliases.get(uri) ?? { prefix, uri };
      if (alias.uri !== "") bindings.set(alias.prefix, alias.uri);
    }
    for (const { prefix, uri } of [...attributes, name]) {
      if (uri !== "" && uri !== XML_NAMESPACE) bindings.set(prefix, uri);
    }
    if (name.uri === "") bindings.delete("");
    const key = bindings.size === 0 ? "" : JSON.stringify([...bindings]);
    const scope = this.scopes.get(key) ?? new NamespaceScope(null, bindings);
    this.scopes.set(key, scope);
    return scope;
  }
}

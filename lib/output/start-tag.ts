import { NamespaceScope, NO_NAMESPACES, QName, XML_NAMESPACE } from "../xml/names.js";

const MOST_ATTRIBUTES_TO_SCAN = 16;

/** An element that can still gain attributes and namespaces. It works out which declarations the element needs. */
export class StartTag {
  name: QName = new QName("");
  /** The declarations that the element adds to those that it inherits. */
  declared: Map<string, string> | null = null;
  attributeCount: number = 0;
  readonly attributeNames: QName[] = [];
  readonly attributeValues: string[] = [];
  private attributeIndex: Map<string, number> | null = null;
  private inherited: NamespaceScope = NO_NAMESPACES;
  private wanted: NamespaceScope = NO_NAMESPACES;

  /** `satisfied` is what `satisfied()` gave for the parent: it saves checking the same bindings at every element. */
  begin(name: QName, namespaces: NamespaceScope, inherited: NamespaceScope, satisfied: NamespaceScope): void {
    this.name = name;
    this.wanted = namespaces === NO_NAMESPACES ? satisfied : namespaces;
    this.inherited = inherited;
    this.declared = null;
    this.attributeCount = 0;
    this.attributeIndex = null;
    if (this.wanted !== satisfied) {
      for (const [prefix, uri] of namespaces.bindingsBeyond(satisfied))
        this.require(prefix, prefix === name.prefix ? name.uri : uri);
    }
    if (name.uri !== "" || inherited !== NO_NAMESPACES) this.require(name.prefix, name.uri);
  }

  addNamespace(prefix: string, uri: string, wins: boolean = false): void {
    const { name } = this;
    if (wins && prefix === name.prefix && name.uri !== uri && name.uri !== "") {
      this.name = new QName(name.local, name.uri, this.newPrefix(name));
      this.require(prefix, uri);
    }
    if (prefix !== "xml" && !this.isTaken(prefix)) this.require(prefix, uri);
  }

  addAttribute(name: QName, value: string): void {
    const existing = this.indexOf(name.expanded);
    if (existing !== -1) {
      this.attributeValues[existing] = value;
      return;
    }
    const usable = name.uri === "" ? name : this.withUsablePrefix(name);
    const index = this.attributeCount++;
    this.attributeNames[index] = usable;
    this.attributeValues[index] = value;
    this.attributeIndex?.set(name.expanded, index);
  }

  scope(): NamespaceScope {
    return this.declared === null ? this.inherited : new NamespaceScope(this.inherited, this.declared);
  }

  /** A scope whose bindings all hold on this element. */
  satisfied(): NamespaceScope {
    if (this.declared === null) return this.wanted;
    for (const [prefix, uri] of this.declared) if ((this.wanted.lookup(prefix) || uri) !== uri) return NO_NAMESPACES;
    return this.wanted;
  }

  attributeValue(expanded: string): string | undefined {
    const index = this.indexOf(expanded);
    return index === -1 ? undefined : this.attributeValues[index];
  }

  indexOf(expanded: string): number {
    const { attributeCount, attributeNames } = this;
    if (attributeCount > MOST_ATTRIBUTES_TO_SCAN) {
      this.attributeIndex ??= new Map(attributeNames.slice(0, attributeCount).map((name, i) => [name.expanded, i]));
      return this.attributeIndex.get(expanded) ?? -1;
    }
    for (let index = 0; index < attributeCount; index++) if (attributeNames[index].expanded === expanded) return index;
    return -1;
  }

  private lookup(prefix: string): string | undefined {
    return this.declared?.get(prefix) ?? this.inherited.lookup(prefix);
  }

  private require(prefix: string, uri: string): void {
    if (this.lookup(prefix) === uri) return;
    this.declared ??= new Map();
    this.declared.set(prefix, uri);
  }

  /** Whether something on this element already depends on what the prefix means. */
  private isTaken(prefix: string): boolean {
    if (prefix === this.name.prefix || this.declared?.has(prefix)) return true;
    return prefix !== "" && this.attributeNames.some((name, i) => i < this.attributeCount && name.prefix === prefix);
  }

  protected withUsablePrefix(name: QName): QName {
    const { local, uri, prefix } = name;
    if (prefix !== "" && this.lookup(prefix) === uri) return name;
    if (uri === XML_NAMESPACE) return new QName(local, uri, "xml");
    if (prefix !== "" && prefix !== "xml" && prefix !== "xmlns" && !this.isTaken(prefix)) {
      this.require(prefix, uri);
      return name;
    }
    for (const [known, knownUri] of this.scope().bindings()) {
      if (known !== "" && knownUri === uri) return new QName(local, uri, known);
    }
    return new QName(local, uri, this.newPrefix(name));
  }

  private newPrefix(name: QName): string {
    let serial = 0;
    while (this.lookup(this.numberedPrefix(name, serial)) !== undefined) serial++;
    const prefix = this.numberedPrefix(name, serial);
    this.require(prefix, name.uri);
    return prefix;
  }

  protected numberedPrefix(_name: QName, serial: number): string {
    return `ns${serial}`;
  }
}

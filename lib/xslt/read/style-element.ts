import { excerpt, XmlTransformError } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { tokensOf } from "../../stylesheet/elements.js";
import { XSLT_NAMESPACE } from "../../stylesheet/namespaces.js";
import { locationInValue, stylesheetError } from "../../stylesheet/place.js";
import { expandedName, isQName, type NamespaceScope, type QName, splitQName, XML_NAMESPACE } from "../../xml/names.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { ELEMENT, NO_NODE, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import { parseNumber } from "../../xpath/numbers.js";
import { laterVersionHint, XSLT_ELEMENTS } from "./vocabulary.js";

/** What an element of a stylesheet takes over from its ancestors. */
interface Inherited {
  /** Forwards-compatible mode. */
  readonly isLenient: boolean;
  readonly keepsSpace: boolean;
  /** Namespace URIs that literal result elements do not copy. */
  readonly excluded: ReadonlySet<string>;
  readonly extensions: ReadonlySet<string>;
}

const AT_THE_TOP: Inherited = {
  isLenient: false,
  keepsSpace: false,
  excluded: new Set([XSLT_NAMESPACE]),
  extensions: new Set(),
};

const XML_SPACE = expandedName(XML_NAMESPACE, "space");
const DEEPEST_NESTING = 400;

/** An element of a stylesheet, with checked access to its attributes and content. */
export class StyleElement implements TreeNode {
  readonly name: QName;
  /** Its local name if it is in the XSLT namespace, and otherwise "". */
  readonly xsl: string;
  inherited: Inherited;
  private readonly depth: number;

  constructor(
    readonly tree: Tree,
    readonly node: number,
    readonly parent: StyleElement | undefined = undefined,
  ) {
    this.name = tree.name(node);
    this.xsl = this.name.uri === XSLT_NAMESPACE ? this.name.local : "";
    this.inherited = parent?.inherited ?? AT_THE_TOP;
    this.depth = (parent?.depth ?? 0) + 1;
    if (this.depth > DEEPEST_NESTING) this.fail(`Elements nest more than ${DEEPEST_NESTING} deep. Split the template.`);
    const space = this.attribute(XML_SPACE);
    if (space !== undefined) this.inherited = { ...this.inherited, keepsSpace: space === "preserve" };
  }

  get namespaces(): NamespaceScope {
    return this.tree.scope(this.node);
  }

  get isLenient(): boolean {
    return this.inherited.isLenient;
  }

  fail(reason: string): never {
    throw stylesheetError(reason, this);
  }

  /** Fails at a character of an attribute's value. */
  failIn(attribute: string, reason: string, index: number = 0): never {
    const location = locationInValue({ tree: this.tree, node: this.attributeNode(attribute) }, index);
    throw new XmlTransformError("stylesheet", reason, location);
  }

  /** Reads the attributes that set the version and exclude namespaces, for this element and all within it. */
  readScopeAttributes(): void {
    const named = (local: string): string => expandedName(this.xsl === "" ? XSLT_NAMESPACE : "", local);
    const version = this.attribute(named("version"));
    if (version !== undefined) this.inherited = { ...this.inherited, isLenient: parseNumber(version) !== 1 };
    const extensions = this.prefixList(named("extension-element-prefixes"));
    const excluded = [...extensions, ...this.prefixList(named("exclude-result-prefixes"))];
    if (excluded.length === 0) return;
    this.inherited = {
      ...this.inherited,
      excluded: new Set([...this.inherited.excluded, ...excluded]),
      extensions: new Set([...this.inherited.extensions, ...extensions]),
    };
  }

  checkAttributes(): void {
    const allowed = XSLT_ELEMENTS.get(this.xsl);
    if (allowed === undefined || this.isLenient) return;
    const { tree } = this;
    for (let node = this.node + 1; node < tree.starts[this.node]; node++) {
      const { uri, local, qname } = tree.name(node);
      if (uri !== "" || allowed.includes(local)) continue;
      const advice = didYouMean(local, allowed) || laterVersionHint(local);
      const takes = allowed[0] === "" ? " It takes none." : ` It takes ${allowed.join(", ")}.`;
      throw stylesheetError(`${this.name.qname} has no attribute "${qname}".${advice || takes}`, { tree, node });
    }
  }

  attribute(expanded: string): string | undefined {
    const node = this.attributeNode(expanded);
    return node === NO_NODE ? undefined : this.tree.value(node);
  }

  required(name: string): string {
    return this.attribute(name) ?? this.fail(`${this.name.qname} needs a "${name}" attribute.`);
  }

  /** In forwards-compatible mode, a value that XSLT 1.0 does not allow counts as absent. */
  oneOf<T extends string>(name: string, allowed: readonly T[]): T | undefined {
    const value = this.attribute(name);
    const found = allowed.find((candidate) => candidate === value?.trim());
    if (value === undefined || found !== undefined || this.isLenient) return found;
    return this.failIn(name, `Found ${name}=${excerpt(value)}, where one of ${allowed.join(", ")} is expected.`);
  }

  isYes(name: string): boolean {
    return this.oneOf(name, ["yes", "no"]) === "yes";
  }

  /** Expands a name that is written in an attribute. */
  expand(attribute: string, qname: string = this.required(attribute).trim()): string {
    if (!isQName(qname)) {
      const hint = qname.startsWith("$") ? ' Leave out the "$".' : "";
      this.failIn(attribute, `Found ${excerpt(qname)} in "${attribute}", where a name is expected.${hint}`);
    }
    const [prefix, local] = splitQName(qname);
    return expandedName(prefix === "" ? "" : this.namespaceOf(attribute, prefix), local);
  }

  namespaceOf(attribute: string, prefix: string): string {
    return (
      this.namespaces.lookup(prefix === "#default" ? "" : prefix) ??
      this.failIn(
        attribute,
        `The prefix "${prefix}" is not declared. Bind it to its namespace with xmlns:${prefix}="…".`,
      )
    );
  }

  /** Child elements, and the text that is not stripped. Text on both sides of a comment is one piece. */
  content(): (StyleElement | string)[] {
    const { tree } = this;
    const content: (StyleElement | string)[] = [];
    const keepsSpace = this.inherited.keepsSpace || this.xsl === "text";
    let text = "";
    const endText = (): void => {
      if (text !== "" && (keepsSpace || !isWhiteSpace(text))) content.push(text);
      text = "";
    };
    for (let child = tree.starts[this.node]; child < tree.ends[this.node]; child = tree.ends[child]) {
      if (tree.kinds[child] === TEXT) text += tree.value(child);
      if (tree.kinds[child] !== ELEMENT) continue;
      endText();
      content.push(new StyleElement(tree, child, this));
    }
    endText();
    return content;
  }

  /** The content of an element that may hold no text. With `allowed`, it may hold only those XSLT elements. */
  children(allowed?: readonly string[]): StyleElement[] {
    const children: StyleElement[] = [];
    for (const item of this.content()) {
      if (typeof item === "string") {
        if (!isWhiteSpace(item))
          this.fail(`${this.name.qname} cannot hold the text ${excerpt(item.trim())}. Remove it.`);
      } else if (allowed === undefined || allowed.includes(item.xsl)) {
        if (allowed !== undefined) item.checkAttributes();
        children.push(item);
      } else if (!this.isLenient || item.xsl === "") {
        const holds = allowed.length === 0 ? "must be empty" : `may hold only xsl:${allowed.join(" and xsl:")}`;
        item.fail(`Found ${item.name.qname} in ${this.name.qname}, which ${holds}.${didYouMean(item.xsl, allowed)}`);
      }
    }
    return children;
  }

  private attributeNode(expanded: string): number {
    const { tree } = this;
    for (let node = this.node + 1; node < tree.starts[this.node]; node++) {
      if (tree.nameTable[tree.names[node]].expanded === expanded) return node;
    }
    return NO_NODE;
  }

  private prefixList(attribute: string): string[] {
    const prefixes = tokensOf(this.attribute(attribute));
    if (!this.isLenient) return prefixes.map((prefix) => this.namespaceOf(attribute, prefix));
    if (prefixes.includes("#all")) return [...this.namespaces.bindings().values()];
    return prefixes.flatMap((prefix) => this.namespaces.lookup(prefix === "#default" ? "" : prefix) ?? []);
  }
}

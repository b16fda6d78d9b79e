import { excerpt, XmlTransformError } from "../../base/errors.js";
import { didYouMean } from "../../base/text/suggest.js";
import { XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import { parseNumber } from "../../runtime/xpath/numbers.js";
import { instructionName } from "../../stylesheet/elements.js";
import { locationInValue, stylesheetError } from "../../stylesheet/place.js";
import { tokensOf } from "../../xml/characters.js";
import {
  expandedName,
  isNcName,
  isQName,
  type NamespaceScope,
  type QName,
  splitQName,
  XML_NAMESPACE,
} from "../../xml/names.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { ELEMENT, NO_NODE, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import type { Flaws } from "./flaws.js";
import { v3Hint, XSLT_ELEMENTS } from "./vocabulary.js";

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
/** The elements in which libxslt or asp:Xml ignores content that does not belong. */
const OVERLOOKS_STRAYS: ReadonlySet<string> = new Set(
  tokensOf(
    "value-of copy-of number choose call-template apply-templates attribute-set key apply-imports include namespace-alias",
  ),
);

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
    readonly flaws: Flaws,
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
    throw this.errorIn(attribute, reason, index);
  }

  /** Notes a flaw, and gives the error for it. Without an attribute, it lies at the element. */
  tolerate(reason: string, attribute?: string, index: number = 0): XmlTransformError {
    const error = attribute === undefined ? stylesheetError(reason, this) : this.errorIn(attribute, reason, index);
    this.flaws.found.push(error);
    return error;
  }

  /** For something that a later version allows: a flaw, unless the stylesheet declares such a version (section 2.5). */
  overlook(reason: string, attribute?: string): void {
    if (!this.isLenient) this.tolerate(reason, attribute);
    // Of serialization, browsers honoured little, so it does not show that the stylesheet was written for more.
    else if (this.xsl !== "output") this.flaws.needsV3 = true;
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

  unknownAttributes(): number[] {
    const { tree } = this;
    const allowed = XSLT_ELEMENTS.get(this.xsl);
    const unknown: number[] = [];
    for (let node = this.node + 1; allowed !== undefined && node < tree.starts[this.node]; node++) {
      const { uri, local } = tree.name(node);
      if (uri === "" && !allowed.includes(local)) unknown.push(node);
    }
    return unknown;
  }

  checkAttributes(): void {
    for (const node of this.unknownAttributes()) {
      const allowed = XSLT_ELEMENTS.get(this.xsl) ?? [];
      const { local } = this.tree.name(node);
      const takes = allowed[0] === "" ? " It takes none." : ` It takes ${allowed.join(", ")}.`;
      const reason = `${this.name.qname} has no attribute "${local}".${didYouMean(local, allowed) || v3Hint(local) || takes}`;
      if (this.isLenient) this.overlook(reason);
      else this.flaws.found.push(stylesheetError(reason, { tree: this.tree, node }));
    }
  }

  /** A template in content that is skipped would be lost without a sign, and no engine lets that pass. */
  refuseDeclarations(): void {
    const { tree } = this;
    for (let node = this.node; node < tree.ends[this.node]; node++) {
      if (instructionName(tree, node) !== "template") continue;
      throw stylesheetError(`${tree.name(node).qname} cannot stand here. It belongs at the top level.`, { tree, node });
    }
  }

  attribute(expanded: string): string | undefined {
    const node = this.attributeNode(expanded);
    return node === NO_NODE ? undefined : this.tree.value(node);
  }

  required(name: string): string {
    return this.attribute(name) ?? this.fail(`${this.name.qname} needs a "${name}" attribute.`);
  }

  /** A value that XSLT 1.0 does not allow counts as absent. */
  oneOf<T extends string>(name: string, allowed: readonly T[]): T | undefined {
    const value = this.attribute(name);
    const found = allowed.find((candidate) => candidate === value?.trim());
    if (value !== undefined && found === undefined)
      this.overlook(`Found ${name}=${excerpt(value)}, where one of ${allowed.join(", ")} is expected.`, name);
    return found;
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

  /** The same, where libxslt takes any text for a name. */
  expandLoosely(attribute: string, qname: string = this.required(attribute).trim()): string {
    const [prefix] = splitQName(qname);
    const isUndeclared = isQName(qname) && prefix !== "" && this.lookup(prefix) === undefined;
    if (isQName(qname) && !isUndeclared) return this.expand(attribute, qname);
    const reason = `Found ${excerpt(qname)} in "${attribute}", where a name is expected.`;
    this.tolerate(isUndeclared ? undeclaredPrefix(prefix) : reason, attribute);
    return qname;
  }

  namespaceOf(attribute: string, prefix: string): string {
    return this.lookup(prefix) ?? this.failIn(attribute, undeclaredPrefix(prefix));
  }

  lookup(prefix: string): string | undefined {
    return this.namespaces.lookup(prefix === "#default" ? "" : prefix);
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
      const element = this.child(child);
      if (element === undefined) continue;
      endText();
      content.push(element);
    }
    endText();
    return content;
  }

  /** The content of an element that may hold no text. With `allowed`, it may hold only those XSLT elements. */
  children(allowed?: readonly string[]): StyleElement[] {
    const children: StyleElement[] = [];
    for (const item of this.content()) {
      if (typeof item === "string") {
        if (isWhiteSpace(item)) continue;
        const reason = `${this.name.qname} cannot hold the text ${excerpt(item.trim())}. Remove it.`;
        if (OVERLOOKS_STRAYS.has(this.xsl)) this.overlook(reason);
        else this.fail(reason);
      } else if (allowed === undefined || allowed.includes(item.xsl)) {
        if (allowed !== undefined) item.checkAttributes();
        children.push(item);
      } else {
        const holds = allowed.length === 0 ? "must be empty" : `may hold only xsl:${allowed.join(" and xsl:")}`;
        const reason = `Found ${item.name.qname} in ${this.name.qname}, which ${holds}.${didYouMean(item.xsl, allowed)}`;
        if (!this.isLenient) item.refuseDeclarations();
        const isOverlooked = OVERLOOKS_STRAYS.has(this.xsl) && (item.xsl !== "sort" || this.xsl !== "call-template");
        if (isOverlooked || (this.isLenient && item.xsl !== "")) item.overlook(reason);
        else item.fail(reason);
      }
    }
    return children;
  }

  /** XSLT 3.0 has a class of its own, and leaves some elements out. */
  protected child(node: number): StyleElement | undefined {
    return new StyleElement(this.tree, node, this.flaws, this);
  }

  protected attributeNode(expanded: string): number {
    const { tree } = this;
    for (let node = this.node + 1; node < tree.starts[this.node]; node++) {
      if (tree.nameTable[tree.names[node]].expanded === expanded) return node;
    }
    return NO_NODE;
  }

  private errorIn(attribute: string, reason: string, index: number): XmlTransformError {
    const location = locationInValue({ tree: this.tree, node: this.attributeNode(attribute) }, index);
    return new XmlTransformError("stylesheet", reason, location);
  }

  private prefixList(attribute: string): string[] {
    return tokensOf(this.attribute(attribute)).flatMap((prefix) => {
      const uri = this.lookup(prefix);
      if (uri === undefined && !this.isLenient) this.tolerate(undeclaredPrefix(prefix), attribute);
      // In XSLT 1.0 "#all" excludes nothing, as in libxslt.
      return uri ?? (prefix === "#all" && this.isLenient ? [...this.namespaces.bindings().values()] : []);
    });
  }
}

export function undeclaredPrefix(prefix: string): string {
  if (prefix === "#all") return `"#all" came with XSLT 2.0. List the prefixes instead.`;
  if (!isNcName(prefix)) return `${excerpt(prefix)} is not a prefix. Separate prefixes with spaces alone.`;
  return `The prefix "${prefix}" is not declared. Bind it to its namespace with xmlns:${prefix}="…".`;
}

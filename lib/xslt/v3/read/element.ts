import { excerpt, placeError, type XmlTransformError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { XSLT_NAMESPACE } from "../../../runtime/namespaces.js";
import { locationOf } from "../../../runtime/place.js";
import { CODEPOINTS, type Collation, findCollation } from "../../../runtime/xpath/v3/values/collations.js";
import { xpathError } from "../../../runtime/xpath/v3/values/errors.js";
import { INITIAL_TEMPLATE } from "../../../runtime/xslt/v3/program.js";
import { locationInValue } from "../../../stylesheet/place.js";
import { tokensOf } from "../../../xml/characters.js";
import { expandedName, isNcName, isQName, QName, splitQName } from "../../../xml/names.js";
import { isWhiteSpace } from "../../../xml/strip-space.js";
import { NO_NODE, TEXT, type Tree } from "../../../xml/tree.js";
import { declaredBaseUrl, XML_BASE } from "../../../xml/xml-base.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import { Flaws } from "../../read/flaws.js";
import { StyleElement, undeclaredPrefix } from "../../read/style-element.js";
import { CHOICES, RESERVED_NAMESPACES, STANDARD_ATTRIBUTES, XSLT_3_ELEMENTS } from "./vocabulary.js";

/** What the standard attributes of an element and its ancestors have set. */
export interface Settings {
  readonly version: number;
  readonly elementNamespace: string;
  readonly collation: Collation;
  readonly defaultMode: string;
  readonly expandsText: boolean;
}

/** Evaluates `use-when` and shadow attributes, with the static variables that are declared so far. */
export interface StaticEvaluator {
  readonly variables: ReadonlyMap<string, Term>;
  isUsed(element: Element, attribute: string): boolean;
  shadowValue(element: Element, attribute: string): string;
}

const AT_THE_TOP: Settings = {
  version: 3,
  elementNamespace: "",
  collation: CODEPOINTS,
  defaultMode: "",
  expandsText: false,
};
const NO_FLAWS = new Flaws();
const DECIMAL = /^\s*[+-]?(?:\d+(?:\.\d*)?|\.\d+)\s*$/;
/** White space before these is stripped even under xml:space (section 4.3). */
const STRIPS_BEFORE: readonly string[] = ["param", "sort", "context-item", "on-completion"];

const unsupportedErrors = new WeakSet<object>();

/** Whether an error says that the stylesheet uses something which this engine leaves out. */
export function isUnsupported(error: unknown): boolean {
  return typeof error === "object" && error !== null && unsupportedErrors.has(error);
}

export function asUnsupported(error: XmlTransformError): XmlTransformError {
  unsupportedErrors.add(error);
  return error;
}

/** The error for an element that cannot stand where it does. */
export function misplacedCode({ xsl }: Element): string {
  return xsl === "include" ? "XTSE0170" : xsl === "import" ? "XTSE0190" : "XTSE0010";
}

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** An element of a stylesheet under the rules of XSLT 3.0, where every flaw is an error. */
export class Element extends StyleElement {
  settings: Settings;
  private shadows: Map<string, string> | undefined = undefined;
  private items: (Element | string)[] | undefined = undefined;

  constructor(
    tree: Tree,
    node: number,
    public statics: StaticEvaluator,
    override readonly parent: Element | undefined = undefined,
  ) {
    super(tree, node, NO_FLAWS, parent);
    this.settings = parent?.settings ?? AT_THE_TOP;
  }

  get isForwardsCompatible(): boolean {
    return this.settings.version > 3;
  }

  get isBackwardsCompatible(): boolean {
    return this.settings.version < 2;
  }

  /** Its base URL may differ from its parent's. */
  get hasOwnBase(): boolean {
    return super.attribute(XML_BASE) !== undefined || this.tree.entityUrls?.has(this.node) === true;
  }

  get baseUrl(): string {
    return declaredBaseUrl(this.tree, this.node);
  }

  error(code: string, reason: string, attribute?: string, index: number = 0): XmlTransformError {
    const node = attribute === undefined ? NO_NODE : this.attributeNode(attribute);
    const location = node === NO_NODE ? locationOf(this) : locationInValue({ tree: this.tree, node }, index);
    return placeError(xpathError(code, reason, { code: "stylesheet" }), location);
  }

  refuse(code: string, reason: string, attribute?: string, index?: number): never {
    throw this.error(code, reason, attribute, index);
  }

  override tolerate(reason: string, attribute?: string): never {
    return this.refuse("XTSE0020", reason, attribute);
  }

  /** The name that a standard attribute has on this element. */
  standard(local: string): string {
    return this.xsl === "" ? expandedName(XSLT_NAMESPACE, local) : local;
  }

  /** Reads the standard attributes. False if `use-when` leaves the element out. */
  enter(): boolean {
    const { tree, node } = this;
    if (tree.starts[node] === node + 1) return true;
    const own = (local: string): string | undefined => this.attribute(this.standard(local));
    const namespace = own("xpath-default-namespace");
    if (namespace !== undefined) this.settings = { ...this.settings, elementNamespace: namespace.trim() };
    const isConditional = own("use-when") !== undefined;
    if (isConditional && !this.statics.isUsed(this, this.standard("use-when"))) return false;
    const version = this.xsl === "output" ? undefined : own("version");
    if (version !== undefined && !isDecimal(version))
      this.refuse("XTSE0110", `Found version=${excerpt(version)}, where a number is expected.`);
    const [collations, mode, expandsText] = [own("default-collation"), own("default-mode"), own("expand-text")];
    if (version !== undefined) this.settings = { ...this.settings, version: Number(version) };
    if (collations !== undefined) this.settings = { ...this.settings, collation: this.firstCollation(collations) };
    if (mode !== undefined)
      this.settings = {
        ...this.settings,
        defaultMode: mode.trim() === "#unnamed" ? "" : this.expand(this.standard("default-mode")),
      };
    if (expandsText !== undefined)
      this.settings = { ...this.settings, expandsText: this.isYes(this.standard("expand-text")) };
    this.readExclusions();
    return true;
  }

  override attribute(name: string): string | undefined {
    const shadow = `_${name}`;
    if (this.xsl === "" || this.statics === undefined || this.attributeNode(shadow) === NO_NODE)
      return super.attribute(name);
    this.shadows ??= new Map();
    const value = this.shadows.get(name) ?? this.statics.shadowValue(this, shadow);
    this.shadows.set(name, value);
    return value;
  }

  has(name: string): boolean {
    return this.attribute(name) !== undefined;
  }

  override required(name: string): string {
    return this.attribute(name) ?? this.refuse("XTSE0010", `${this.name.qname} needs a "${name}" attribute.`);
  }

  override isYes(name: string, otherwise: boolean = false): boolean {
    const value = this.attribute(name)?.trim();
    if (value === undefined) return otherwise;
    if (!/^(?:yes|no|true|false|1|0)$/.test(value))
      this.tolerate(`Found ${name}=${excerpt(value)}, where yes or no is expected.`, name);
    return /^[yt1]/.test(value);
  }

  override checkAttributes(): void {
    const allowed = XSLT_3_ELEMENTS.get(this.xsl) ?? [];
    for (const node of this.tree.attributes(this.node)) {
      const { uri, local: written, qname } = this.tree.name(node);
      if (uri !== "" && uri !== XSLT_NAMESPACE) continue;
      const local = written.replace(/^_/, "");
      const isKnown =
        uri === "" && (allowed.includes(local) || allowed.includes(`${local}!`) || STANDARD_ATTRIBUTES.includes(local));
      if (!isKnown && !this.isForwardsCompatible) {
        const advice = didYouMean(
          local,
          allowed.map((name) => name.replace("!", "")),
        );
        this.refuse("XTSE0090", `${this.name.qname} has no attribute "${qname}".${advice}`, expandedName(uri, written));
      }
      if (isKnown) this.checkChoice(local, local);
    }
    for (const name of allowed) if (name.endsWith("!")) this.required(name.slice(0, -1));
  }

  /** `attribute` is the name that `local` has here. */
  checkChoice(local: string, attribute: string): void {
    const value = this.attribute(attribute)?.trim() ?? "";
    const choices = CHOICES.get(local);
    if (choices?.includes(value) === false)
      this.tolerate(`Found ${local}=${excerpt(value)}, where one of ${choices.join(", ")} is expected.`, attribute);
    if (local === "type" || (local === "validation" && value === "strict")) {
      throw asUnsupported(
        this.error("XTSE1660", `The attribute "${local}" needs a schema, and none can be imported.`, attribute),
      );
    }
  }

  /** A name that is written in an attribute, with a prefix or as Q{uri}local. `code` is the error for anything else. */
  qname(
    attribute: string,
    written: string = this.required(attribute).trim(),
    defaultUri: string = "",
    code?: string,
  ): QName {
    const [, uri, local] = /^Q\{([^{}]*)\}(.*)$/s.exec(written) ?? [];
    if (uri !== undefined && isNcName(local)) return new QName(local, uri.trim());
    if (!isQName(written))
      this.refuse(
        code ?? "XTSE0020",
        `Found ${excerpt(written)} in "${attribute}", where a name is expected.`,
        attribute,
      );
    const [prefix, name] = splitQName(written);
    const bound = prefix === "" ? defaultUri : this.namespaces.lookup(prefix);
    return new QName(name, bound ?? this.refuse("XTSE0280", undeclaredPrefix(prefix), attribute), prefix);
  }

  override expand(attribute: string, written?: string): string {
    return this.qname(attribute, written).expanded;
  }

  /** The name that the element declares. */
  declaredName(attribute: string = "name", written?: string): string {
    const { uri, expanded, qname } = this.qname(attribute, written);
    const isAllowed = !RESERVED_NAMESPACES.includes(uri) || (this.xsl === "template" && expanded === INITIAL_TEMPLATE);
    return isAllowed
      ? expanded
      : this.refuse("XTSE0080", `The name ${qname} lies in a namespace that the standard reserves.`, attribute);
  }

  override content(): (Element | string)[] {
    this.items ??= (super.content() as (Element | string)[]).filter((item, index, all) => {
      const [before, after] = [all[index - 1], all[index + 1]];
      const isBeside =
        (typeof after === "object" && STRIPS_BEFORE.includes(after.xsl)) ||
        (typeof before === "object" && before.xsl === "catch");
      return typeof item !== "string" || !isBeside || !isWhiteSpace(item);
    });
    return this.items;
  }

  /** The content of an element that may hold only these XSLT elements. */
  override children(allowed?: readonly string[]): Element[] {
    return this.content().flatMap((item) => {
      if (typeof item === "string") {
        return isWhiteSpace(item)
          ? []
          : this.refuse(
              allowed?.length === 0 ? "XTSE0260" : "XTSE0010",
              `${this.name.qname} cannot hold the text ${excerpt(item.trim())}. Remove it.`,
            );
      }
      if (allowed === undefined) return item;
      if (!allowed.includes(item.xsl)) {
        if (item.xsl !== "" && item.isForwardsCompatible && !XSLT_3_ELEMENTS.has(item.xsl)) return [];
        const holds = allowed.length === 0 ? "must be empty" : `may hold only xsl:${allowed.join(" and xsl:")}`;
        item.refuse(
          allowed.length === 0 ? "XTSE0260" : misplacedCode(item),
          `Found ${item.name.qname} in ${this.name.qname}, which ${holds}.`,
        );
      }
      item.checkAttributes();
      return item;
    });
  }

  /** For the outermost element, whose children are read one at a time. */
  refuseText(): void {
    const { tree } = this;
    const text = tree
      .children(this.node)
      .find((child) => tree.kinds[child] === TEXT && !isWhiteSpace(tree.value(child)));
    if (text !== undefined)
      this.refuse(
        "XTSE0120",
        `${this.name.qname} cannot hold the text ${excerpt(tree.value(text).trim())}. Remove it.`,
      );
  }

  protected override child(node: number): Element | undefined {
    const element = new Element(this.tree, node, this.statics, this);
    return element.enter() ? element : undefined;
  }

  private firstCollation(uris: string): Collation {
    const found = tokensOf(uris).map((uri) => findCollation(uri, this.baseUrl));
    return found.find(Boolean) ?? this.refuse("XTSE0125", `None of the collations in ${excerpt(uris)} is known.`);
  }

  private readExclusions(): void {
    const namespacesIn = (local: string, code: string): string[] =>
      tokensOf(this.attribute(this.standard(local))).flatMap((prefix) => {
        if (prefix === "#all" && local.startsWith("exclude")) return [...this.namespaces.bindings().values()];
        const reason = prefix === "#default" ? "There is no default namespace here." : undeclaredPrefix(prefix);
        return (
          this.lookup(prefix) ||
          this.refuse(code === "XTSE0808" && prefix === "#default" ? "XTSE0809" : code, reason, this.standard(local))
        );
      });
    const extensions = namespacesIn("extension-element-prefixes", "XTSE1430");
    if (extensions.some((uri) => RESERVED_NAMESPACES.includes(uri)))
      this.refuse("XTSE0085", "A reserved namespace cannot hold extensions.");
    const excluded = [...extensions, ...namespacesIn("exclude-result-prefixes", "XTSE0808")];
    if (excluded.length === 0) return;
    const { inherited } = this;
    this.inherited = {
      ...inherited,
      excluded: new Set([...inherited.excluded, ...excluded]),
      extensions: new Set([...inherited.extensions, ...extensions]),
    };
  }
}

// XInclude 1.0: finds what each xi:include stands for. assembly.ts puts the pieces together.
import { excerpt, locationAt, missingError, placeError, XmlTransformError } from "../../base/errors.js";
import { limitError } from "../../base/limits.js";
import { type MaybePromise, retrying } from "../../base/pending.js";
import { ILLEGAL_CHARACTER } from "../../xml/characters.js";
import { hasIncludes, XINCLUDE_NAMESPACE } from "../../xml/inclusions.js";
import { offsetOfNode } from "../../xml/node-offset.js";
import { decodeText } from "../../xml/read/decode.js";
import type { XmlInput } from "../../xml/read/read-xml.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { ELEMENT, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import { declaredBaseUrl } from "../../xml/xml-base.js";
import { type Location, locateReference } from "../locations.js";
import type { Input, Session } from "../session.js";
import { Assembly } from "./assembly.js";
import { parsePointer, pointedAt } from "./xpointer.js";

type Parser = (input: XmlInput) => MaybePromise<Tree>;

/** What a node counts for against the limits, beside its value. */
const NODE_SIZE = 8;

function fault(reason: string): XmlTransformError {
  return new XmlTransformError("xml-syntax", reason);
}

function placed(error: unknown, { tree, node }: TreeNode): unknown {
  if (!(error instanceof XmlTransformError) || error.file !== undefined) return error;
  return placeError(error, locationAt(tree.source, offsetOfNode(tree, node)));
}

function isXInclude(tree: Tree, node: number): boolean {
  return tree.kinds[node] === ELEMENT && tree.name(node).uri === XINCLUDE_NAMESPACE;
}

function fallbackOf({ tree, node }: TreeNode): number | undefined {
  const own = tree.children(node).filter((child) => isXInclude(tree, child));
  if (own.length > 1 || own.some((child) => tree.name(child).local !== "fallback"))
    throw fault("Of XInclude's elements, an xi:include may hold only one xi:fallback.");
  return own[0];
}

function sizeOf(content: TreeNode | string): number {
  if (typeof content === "string") return NODE_SIZE + content.length;
  const { tree, node } = content;
  let size = 0;
  for (let at = node; at < tree.ends[node]; at++)
    size += NODE_SIZE + (at === 0 || tree.kinds[at] === ELEMENT ? 0 : tree.value(at).length);
  return size;
}

class Includer {
  private readonly documents: Map<string, Tree> = new Map();
  /** The documents and parts that are being included, and all that ever were. */
  private readonly open: Set<string> = new Set();
  private readonly seen: Set<string> = new Set();
  private total: number = 0;
  private repeated: number = 0;

  constructor(
    private readonly parse: Parser,
    private readonly session: Session,
    private readonly inputs: Input[],
  ) {}

  async assemble(tree: Tree): Promise<Tree> {
    if (!hasIncludes(tree)) return tree;
    const assembly = new Assembly(tree, this.session);
    await this.within(tree.source.url, tree.source.name, () => this.copy(tree, 1, tree.size, assembly));
    const result = assembly.finish();
    const top = result.children(0);
    const hasText = top.some((node) => result.kinds[node] === TEXT && !isWhiteSpace(result.value(node)));
    if (hasText || top.filter((node) => result.kinds[node] === ELEMENT).length !== 1)
      throw placed(fault("An xi:include at the top must give one element."), { tree, node: tree.documentElement() });
    return result;
  }

  private async within(key: string, name: string, work: () => Promise<void>): Promise<void> {
    const { limits } = this.session;
    if (this.open.has(key)) throw fault(`${name} includes itself.`);
    if (this.open.size >= limits.maxDepth) throw limitError("Includes are nested too deeply", "maxDepth", limits);
    this.open.add(key);
    await work();
    this.open.delete(key);
  }

  /** Copies a run of siblings with all that they hold. */
  private async copy(tree: Tree, from: number, to: number, assembly: Assembly): Promise<void> {
    const ends: number[] = [];
    for (let node = from; node < to; ) {
      const at = { tree, node };
      try {
        if (isXInclude(tree, node)) {
          await this.include(at, assembly);
          node = tree.ends[node];
        } else {
          if (tree.kinds[node] === ELEMENT) {
            assembly.start(at);
            ends.push(tree.ends[node]);
          } else assembly.leaf(at);
          node = tree.childrenStart(node);
        }
      } catch (error) {
        throw placed(error, at);
      }
      for (; ends.at(-1) === node; ends.pop()) assembly.end();
    }
  }

  private async include(at: TreeNode, assembly: Assembly): Promise<void> {
    const { tree, node } = at;
    this.session.deadline.check();
    if (tree.name(node).local !== "include") throw fault(`Found ${tree.name(node).qname} outside an xi:include.`);
    const fallback = fallbackOf(at);
    const [href = "", parse = "xml", pointer] = ["href", "parse", "xpointer"].map((name) =>
      tree.attributeValue(node, name),
    );
    if (parse !== "xml" && parse !== "text")
      throw fault(`Found parse=${excerpt(parse)}, but expected "xml" or "text".`);
    if (href.includes("#")) throw fault("The href of an xi:include cannot have a fragment. Use xpointer.");
    if (parse === "text" && pointer !== undefined) throw fault('An xi:include with parse="text" cannot have xpointer.');
    if (parse === "xml" && href === "" && pointer === undefined) throw fault("An xi:include needs href or xpointer.");
    const location =
      href === "" ? tree.source : locateReference(href, declaredBaseUrl(tree, node), this.session.policy);
    let content: TreeNode | string;
    try {
      content = parse === "text" ? await this.textAt(location, at) : await this.nodeAt(location, pointer, tree);
    } catch (error) {
      // An error that has a place lies within the resource. What the rules forbid is a fault in the set-up.
      const isUnavailable =
        error instanceof XmlTransformError && error.code === "not-found" && error.file === undefined;
      if (!isUnavailable || fallback === undefined) throw error;
      return this.copy(tree, tree.starts[fallback], tree.ends[fallback], assembly);
    }
    if (typeof content === "string") {
      this.charge(`text ${location.url}`, content);
      return assembly.text(content);
    }
    const { tree: other, node: top } = content;
    const key = `${top} ${other.source.url}`;
    this.charge(key, content);
    return this.within(key, other.source.name, () => this.copy(other, Math.max(top, 1), other.ends[top], assembly));
  }

  /** Including a thing again and again is what an entity bomb does, so the same limit holds. */
  private charge(key: string, content: TreeNode | string): void {
    const { limits } = this.session;
    const size = sizeOf(content);
    this.total += size;
    if (this.seen.has(key)) this.repeated += size;
    this.seen.add(key);
    if (this.total > limits.maxInputBytes) throw limitError("The includes are too large", "maxInputBytes", limits);
    if (this.repeated > limits.maxEntityExpansion)
      throw limitError("Repeated includes add up to too much", "maxEntityExpansion", limits);
  }

  private async textAt(location: Location, { tree, node }: TreeNode): Promise<string> {
    if (location === tree.source) return tree.text;
    const { content, charset = tree.attributeValue(node, "encoding") } = await this.session.read(location, this.inputs);
    const text = typeof content === "string" ? content : await retrying(() => decodeText(content, charset));
    if (ILLEGAL_CHARACTER.test(text)) throw fault(`${location.name} has a character that XML does not allow.`);
    return text;
  }

  private async nodeAt(location: Location, pointer: string | undefined, own: Tree): Promise<TreeNode> {
    const parts = pointer === undefined ? [] : parsePointer(pointer);
    if (parts === undefined) throw fault(`${excerpt(pointer ?? "")} is not a valid xpointer.`);
    const tree = location.url === own.source.url ? own : await this.documentAt(location);
    const node = pointer === undefined ? 0 : pointedAt(tree, parts);
    if (node !== undefined) return { tree, node };
    const advice = parts.length === 0 ? " Only an id and the element() scheme are supported." : "";
    throw missingError(`The xpointer ${excerpt(pointer ?? "")} finds nothing in ${location.name}.${advice}`);
  }

  private async documentAt(location: Location): Promise<Tree> {
    const tree =
      this.documents.get(location.url) ??
      (await this.assemble(await this.parse(await this.session.read(location, this.inputs))));
    this.documents.set(location.url, tree);
    return tree;
  }
}

export function withIncludes(tree: Tree, parse: Parser, session: Session, inputs: Input[]): Promise<Tree> {
  return new Includer(parse, session, inputs).assemble(tree);
}

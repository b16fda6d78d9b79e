import type { Events, Item, Sequence } from "../bridge/protocol.js";
import type { SaxonApi } from "./sandbox.js";

export interface NodeExchange {
  /** The documents received so far that `doc()` must find again, by URL. */
  readonly resources: Record<string, Node>;
  eventsOf(root: Node): Events;
  /** From saxon-js to the application. */
  send(value: unknown): Sequence;
  /** From the application to saxon-js. */
  receive(sequence: Sequence): unknown[];
}

/** Carries nodes across for one job. Both sides number a tree's nodes alike: an element, its attributes, its children. */
export function createNodeExchange(saxon: SaxonApi, numbersNodesFirst: boolean): NodeExchange {
  interface Shared {
    tree: number;
    root: Node;
    size?: number;
    nodes?: Node[];
    numbers?: Map<Node, number>;
  }
  const byRoot = new Map<Node, Shared>();
  const resources: Record<string, Node> = {};
  /** The nodes of each tree as it arrived. saxon-js applies `xsl:strip-space` in place, which shifts their numbers. */
  const asReceived = new Map<number, Node[]>();
  const byNumber = new Map<number, Shared>();
  const evaluate = (expression: string, context: unknown, params: object = {}, staticBaseURI?: string): unknown =>
    saxon.XPath.evaluate(expression, context, { params, staticBaseURI });

  const isDeclaration = ({ name }: Attr): boolean => name === "xmlns" || name.startsWith("xmlns:");
  const attributesOf = (node: Node): Attr[] => Array.from((node as Element).attributes ?? []);
  const isText = (node: Node | null): boolean => node?.nodeType === 3 || node?.nodeType === 4;

  const walk = (root: Node, enter: (node: Node) => void, leave?: () => void): void => {
    for (let node = root; ; node = node.nextSibling as Node) {
      for (enter(node); node.firstChild; enter(node)) node = node.firstChild;
      for (; ; node = node.parentNode as Node) {
        if (node.nodeType === 1) leave?.();
        if (node === root) return;
        if (node.nextSibling) break;
      }
    }
  };

  const eventsOf = (root: Node): Events => {
    const events: Events = [];
    const enter = (node: Node): void => {
      const { nodeType, nodeName, nodeValue } = node;
      if (nodeType === 1) {
        events.push(1, (node as Element).namespaceURI ?? "", nodeName);
        for (const { namespaceURI, name, value } of attributesOf(node)) events.push(2, namespaceURI ?? "", name, value);
      } else if (nodeType === 7) {
        events.push(7, (node as ProcessingInstruction).target, (node as ProcessingInstruction).data);
      } else if (nodeType === 8 || isText(node)) {
        events.push(nodeType === 8 ? 8 : 3, nodeValue ?? "");
      }
    };
    walk(root, enter, () => events.push(0));
    return events;
  };

  const indexed = (shared: Shared): Required<Shared> => {
    if (shared.nodes === undefined) {
      // A parentless node gets a root on the other side.
      const nodes: Node[] = shared.root.nodeType === 9 || shared.root.nodeType === 11 ? [] : [shared.root];
      const numbers = new Map<Node, number>();
      walk(shared.root, (node) => {
        const joinsText =
          isText(node) && (node.nodeValue === "" || (isText(node.previousSibling) && isText(nodes[nodes.length - 1])));
        if (!joinsText && node.nodeType !== 10) nodes.push(node);
        numbers.set(node, nodes.length - 1);
        for (const attribute of attributesOf(node)) if (!isDeclaration(attribute)) nodes.push(attribute);
      });
      Object.assign(shared, { nodes, numbers });
    }
    return shared as Required<Shared>;
  };

  const share = (shared: Shared): Shared => {
    byRoot.set(shared.root, shared);
    byNumber.set(shared.tree, shared);
    return shared;
  };

  const sendNode = (given: Node, sequence: Sequence): Item => {
    const isAttribute = given.nodeType === 2;
    // saxon-js wraps attributes in objects of its own, whose element only XPath can reach.
    const node = (isAttribute ? evaluate("..", given) : given) as Node | null;
    if (!node || ![1, 3, 4, 7, 8, 9, 11].includes(node.nodeType)) return String(evaluate("string()", given));
    let root = node;
    while (root.parentNode) root = root.parentNode;
    let shared = byRoot.get(root);
    // xsl:strip-space may have changed a tree that came from the application.
    if (shared === undefined || (shared.size !== undefined && indexed(shared).nodes.length !== shared.size)) {
      shared = share({ tree: -byNumber.size - 1, root });
      sequence.events?.push({ tree: shared.tree, events: eventsOf(root) });
    }
    const number = indexed(shared).numbers.get(node) ?? 0;
    if (!isAttribute) return { tree: shared.tree, node: number };
    const own = attributesOf(node).filter((attribute) => !isDeclaration(attribute));
    return { tree: shared.tree, node: number + 1 + own.findIndex(({ name }) => name === (given as Attr).name) };
  };

  const sendItem = (value: unknown, sequence: Sequence): Item => {
    if (value === null || value === undefined) return { items: [] };
    if (typeof value === "function") throw new Error("A function item cannot leave XPath.");
    if (typeof value !== "object") return value as Item;
    if (Array.isArray(value)) return { items: value.map((member) => sendItem(member, sequence)) };
    const isPlain = [null, Object.prototype].includes(Object.getPrototypeOf(value));
    if (!isPlain && "nodeType" in value) return sendNode(value as Node, sequence);
    if (!isPlain) return String(evaluate("string($value)", null, { value }));
    return { entries: Object.entries(value).map(([key, member]) => [key, sendItem(member, sequence)]) };
  };

  const send = (value: unknown): Sequence => {
    const sequence: Sequence = { items: [], events: [] };
    const members = Array.isArray(value) ? value : value === null || value === undefined ? [] : [value];
    sequence.items = members.map((member) => sendItem(member, sequence));
    return sequence;
  };

  const receive = ({ items, markup = [] }: Sequence): unknown[] => {
    for (const { tree, url, text, size, isDocument, isResource } of markup) {
      const root = evaluate(
        isDocument ? "parse-xml($text)" : "parse-xml-fragment($text)",
        null,
        { text },
        url || undefined,
      );
      share({ tree, root: root as Node, size });
      if (isResource) resources[url] ??= root as Node;
      if (numbersNodesFirst) asReceived.set(tree, indexed({ tree, root: root as Node }).nodes);
    }
    return items.map((item) => {
      if (typeof item !== "object" || !("tree" in item)) return item;
      const shared = byNumber.get(item.tree) as Shared;
      if (item.node === 0) return shared.root;
      const nodes = asReceived.get(item.tree) ?? indexed(shared).nodes;
      const node = nodes[item.node];
      if (node.nodeType !== 2) return node;
      let owner = item.node;
      while (nodes[owner].nodeType === 2) owner--;
      return evaluate("@*[name() = $name]", nodes[owner], { name: (node as Attr).name });
    });
  };

  return { resources, eventsOf, send, receive };
}

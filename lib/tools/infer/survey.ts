// Walks the samples, and gathers their shapes. As in .NET, an element is described where it stands, so that two of one
// name may differ. Only one in another namespace than its parent's is global, because XML Schema demands it.
import { XmlTransformError } from "../../base/errors.js";
import { XSD_NAMESPACE } from "../../runtime/namespaces.js";
import { QName, splitQName, XML_NAMESPACE } from "../../xml/names.js";
import { ATTRIBUTE, ELEMENT, TEXT, type Tree } from "../../xml/tree.js";
import { type ElementDeclaration, type Particle, Shape, Vocabulary } from "./shapes.js";
import { ValueType } from "./simple-types.js";

const XSI_NAMESPACE = "http://www.w3.org/2001/XMLSchema-instance";
const XSI_TYPE = `{${XSI_NAMESPACE}}type`;
const XSI_NIL = `{${XSI_NAMESPACE}}nil`;
/** Every validator knows these, and no schema declares them. */
const XSI_ATTRIBUTES: readonly string[] = ["type", "nil", "schemaLocation", "noNamespaceSchemaLocation"];

type Pending = [element: number, declaration: ElementDeclaration];

function ensure<Value>(map: Map<string, Value>, key: string, make: () => Value): Value {
  const value = map.get(key) ?? make();
  map.set(key, value);
  return value;
}

export class Survey {
  /** By namespace. The first is that of the first sample's root. */
  readonly vocabularies: Map<string, Vocabulary> = new Map();
  /** The names of elements that have an `xsi:type` anywhere. */
  private readonly selfTyped: Set<string> = new Set();

  /** With `isOneFile`, only the first root's namespace is described, and what lies in others is passed over. */
  constructor(
    samples: readonly Tree[],
    private readonly isOneFile: boolean,
  ) {
    for (const tree of samples) {
      for (let node = 1; node < tree.size; node++) {
        if (tree.kinds[node] === ATTRIBUTE && tree.name(node).expanded === XSI_TYPE)
          this.selfTyped.add(tree.name(tree.parents[node]).expanded);
      }
    }
    for (const tree of samples) {
      const root = tree.documentElement();
      const pending: Pending[] = [[root, this.globalElement(tree.name(root), tree)]];
      for (const [element, declaration] of pending) this.addElement(tree, element, declaration, pending);
    }
  }

  private describes(uri: string): boolean {
    return this.isOneFile ? this.vocabularies.has(uri) : uri !== XML_NAMESPACE && uri !== XSI_NAMESPACE;
  }

  private vocabulary(uri: string, { source }: Tree): Vocabulary {
    if (this.isOneFile && this.vocabularies.size > 0 && !this.vocabularies.has(uri)) {
      const [first, other] = [...this.vocabularies.keys(), uri].map((name) => (name ? `"${name}"` : "no namespace"));
      const reason = `The samples need a schema for ${first} and one for ${other}. Add -o FILE to write one for each.`;
      throw new XmlTransformError("invalid-options", reason, { file: source.name });
    }
    return ensure(this.vocabularies, uri, () => new Vocabulary());
  }

  private declare(name: QName, isGlobal: boolean, shape: Shape): ElementDeclaration {
    return { name, isGlobal, shape: this.selfTyped.has(name.expanded) ? undefined : shape, isNillable: false };
  }

  private globalElement(name: QName, tree: Tree): ElementDeclaration {
    const { elements } = this.vocabulary(name.uri, tree);
    return ensure(elements, name.local, () => this.declare(name, true, new Shape(name.uri, name)));
  }

  /** A section within a section has the outer one's shape, so that the schema allows any depth. */
  private localElement(name: QName, parent: Shape): ElementDeclaration {
    for (let outer: Shape | undefined = parent; outer !== undefined; outer = outer.within) {
      if (outer.name.expanded !== name.expanded) continue;
      outer.isRecursive = true;
      return this.declare(name, false, outer);
    }
    return this.declare(name, false, new Shape(parent.owner, name, parent));
  }

  private addElement(tree: Tree, element: number, declaration: ElementDeclaration, pending: Pending[]): void {
    const nil = tree.attributeValue(element, XSI_NIL)?.trim();
    declaration.isNillable ||= nil !== undefined;
    const shape = declaration.shape ?? this.namedShape(tree, element);
    if (shape === undefined) {
      this.addUntyped(tree, element, pending);
      return;
    }
    shape.count++;
    for (const attribute of tree.attributes(element)) this.addAttribute(tree, attribute, shape);
    if (nil !== "true" && nil !== "1") this.addContent(tree, element, shape, pending);
  }

  private namedShape(tree: Tree, element: number): Shape | undefined {
    const written = tree.attributeValue(element, XSI_TYPE);
    if (written === undefined) return undefined;
    const [prefix, local] = splitQName(written.trim());
    const uri = tree.scope(element).lookup(prefix);
    if (uri === undefined) {
      const reason = `No schema can accept xsi:type="${written}", since its prefix is not declared. Add xmlns:${prefix}.`;
      throw new XmlTransformError("validation", reason, { file: tree.source.name });
    }
    if (uri === XSD_NAMESPACE) return undefined;
    return ensure(this.vocabulary(uri, tree).types, local, () => new Shape(uri, new QName(local, uri)));
  }

  /** Inside an element with no type, a validator holds each name to the global declaration that it finds. */
  private addUntyped(tree: Tree, element: number, pending: Pending[]): void {
    for (const attribute of tree.attributes(element)) {
      const { uri } = tree.name(attribute);
      if (uri !== "" && !this.isOneFile && this.describes(uri))
        this.globalAttribute(tree, attribute).add(tree.value(attribute));
    }
    for (const child of tree.children(element)) {
      if (tree.kinds[child] !== ELEMENT) continue;
      const name = tree.name(child);
      const undeclared = { name, isGlobal: true, shape: undefined, isNillable: false };
      pending.push([child, this.describes(name.uri) ? this.globalElement(name, tree) : undeclared]);
    }
  }

  private globalAttribute(tree: Tree, attribute: number): ValueType {
    const { uri, local } = tree.name(attribute);
    return ensure(this.vocabulary(uri, tree).attributes, local, () => new ValueType());
  }

  private addAttribute(tree: Tree, attribute: number, shape: Shape): void {
    const name = tree.name(attribute);
    if (name.uri === XSI_NAMESPACE && XSI_ATTRIBUTES.includes(name.local)) return;
    const isGlobal = name.uri !== "" && name.uri !== shape.owner;
    if (isGlobal && !this.describes(name.uri)) {
      shape.otherAttributes.add(name.uri);
      return;
    }
    const use = ensure(shape.attributes, name.expanded, () => {
      const value = isGlobal ? this.globalAttribute(tree, attribute) : new ValueType();
      return { name, isGlobal, value, count: 0 };
    });
    use.count++;
    use.value.add(tree.value(attribute));
  }

  private addContent(tree: Tree, element: number, shape: Shape, pending: Pending[]): void {
    let text = "";
    let previous: Particle | undefined;
    for (const child of tree.children(element)) {
      if (tree.kinds[child] === TEXT) text += tree.value(child);
      if (tree.kinds[child] !== ELEMENT) continue;
      const particle = this.particleFor(tree.name(child), shape, tree);
      if (particle === previous) {
        particle.isRepeated = true;
      } else {
        particle.runs++;
        previous?.followers.add(particle);
      }
      previous = particle;
      if (typeof particle.term !== "string") pending.push([child, particle.term]);
    }
    shape.filled++;
    shape.hasText ||= /[^ \t\r\n]/.test(text);
    shape.hasSpace ||= text !== "";
    shape.value.add(text);
  }

  private particleFor(name: QName, parent: Shape, tree: Tree): Particle {
    const isLocal = name.uri === "" || name.uri === parent.owner;
    const isDescribed = isLocal || this.describes(name.uri);
    return ensure(parent.particles, isDescribed ? name.expanded : `{${name.uri}}*`, () => ({
      term: isLocal ? this.localElement(name, parent) : isDescribed ? this.globalElement(name, tree) : name.uri,
      runs: 0,
      isRepeated: false,
      followers: new Set(),
    }));
  }
}

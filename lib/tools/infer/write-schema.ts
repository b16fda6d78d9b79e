// Writes one namespace's shapes as an XML Schema document.

import { XSD_NAMESPACE } from "../../runtime/namespaces.js";
import { escapeOnOneLine } from "../../stylesheet/numbered-markup.js";
import type { QName } from "../../xml/names.js";
import type { AttributeUse, ElementDeclaration, Particle, Shape, Vocabulary } from "./shapes.js";

type Attributes = Readonly<Record<string, string | false>>;

interface Tag {
  readonly name: string;
  /** One that is `false` is left out. */
  readonly attributes: Attributes;
  readonly children: readonly Tag[];
}

/** A type that lies deeper gets a name and moves to the top level, since parsers bound the depth of a schema too. */
const DEEPEST_IN_PLACE = 24;

function tag(name: string, attributes: Attributes = {}, children: readonly Tag[] = []): Tag {
  return { name, attributes, children };
}

function markupOf({ name, attributes, children }: Tag, indent: string): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === false ? "" : ` ${key}="${escapeOnOneLine(value)}"`,
  );
  const start = `${indent}<xs:${name}${written.join("")}`;
  if (children.length === 0) return `${start}/>\n`;
  return `${start}>\n${children.map((child) => markupOf(child, `${indent}  `)).join("")}${indent}</xs:${name}>\n`;
}

class SchemaWriter {
  private readonly prefixes: Map<string, string> = new Map();
  /** Grows while it is written. */
  private readonly namedTypes: Map<Shape, string>;

  constructor(
    private readonly namespace: string,
    private readonly vocabulary: Vocabulary,
  ) {
    this.namedTypes = new Map([...vocabulary.types].map(([name, shape]) => [shape, name]));
  }

  schema(imports: ReadonlyMap<string, string>): Tag {
    const { elements, attributes } = this.vocabulary;
    const children = [
      ...[...imports].map(([uri, schemaLocation]) => tag("import", { namespace: uri || false, schemaLocation })),
      ...[...elements.values()].map((declaration) => this.element(declaration, {}, 0)),
      ...[...attributes].map(([name, value]) => tag("attribute", { name, type: value.name })),
    ];
    for (const [shape, name] of this.namedTypes) children.push(this.complexType(shape, 0, name));
    const settings: Attributes = {
      "xmlns:xs": XSD_NAMESPACE,
      ...Object.fromEntries([...this.prefixes].map(([uri, prefix]) => [`xmlns:${prefix}`, uri])),
      targetNamespace: this.namespace || false,
      elementFormDefault: "qualified",
    };
    return tag("schema", settings, children);
  }

  private reference({ uri, local, prefix }: Pick<QName, "uri" | "local" | "prefix">): string {
    if (uri === "") return local;
    const wanted = uri === this.namespace ? "tns" : prefix || "ns";
    const chosen = this.prefixes.get(uri) ?? unused(wanted, ["xs", ...this.prefixes.values()]);
    this.prefixes.set(uri, chosen);
    return `${chosen}:${local}`;
  }

  private typeName(shape: Shape): string {
    const local = this.namedTypes.get(shape) ?? unused(`${shape.name.local}Type`, [...this.namedTypes.values()]);
    this.namedTypes.set(shape, local);
    return this.reference({ uri: this.namespace, local, prefix: "" });
  }

  private element({ name, shape, isNillable }: ElementDeclaration, occurs: Attributes, depth: number): Tag {
    const form = name.uri !== this.namespace && "unqualified";
    const typed = (type: string | false, children: readonly Tag[] = []): Tag =>
      tag("element", { name: name.local, type, form, ...occurs, nillable: isNillable && "true" }, children);
    if (shape === undefined) return typed(false);
    if (shape.particles.size + shape.attributes.size + shape.otherAttributes.size === 0) return typed(shape.value.name);
    if (shape.isRecursive || depth > DEEPEST_IN_PLACE) return typed(this.typeName(shape));
    return typed(false, [this.complexType(shape, depth + 1)]);
  }

  private complexType(shape: Shape, depth: number, name: string | false = false): Tag {
    const attributes = [...shape.attributes.values()].map((use) => this.attribute(use, shape));
    if (shape.otherAttributes.size > 0)
      attributes.push(
        tag("anyAttribute", { namespace: [...shape.otherAttributes].join(" "), processContents: "skip" }),
      );
    if (shape.particles.size > 0)
      return tag("complexType", { name, mixed: shape.hasText && "true" }, [this.content(shape, depth), ...attributes]);
    if (!shape.hasSpace) return tag("complexType", { name }, attributes);
    const extension = tag("extension", { base: shape.value.name }, attributes);
    return tag("complexType", { name }, [tag("simpleContent", {}, [extension])]);
  }

  private attribute({ name, value, isGlobal, count }: AttributeUse, shape: Shape): Tag {
    const use = count === shape.count ? "required" : "optional";
    if (isGlobal) return tag("attribute", { ref: this.reference(name), use });
    return tag("attribute", { name: name.local, type: value.name, form: name.uri !== "" && "qualified", use });
  }

  /** Children that keep no one order may come in any. */
  private content(shape: Shape, depth: number): Tag {
    const sequence = shape.sequence();
    if (sequence === undefined) {
      const choices = [...shape.particles.values()].map((particle) => this.particle(particle, {}, depth));
      return tag("choice", { minOccurs: "0", maxOccurs: "unbounded" }, choices);
    }
    const occurs = ({ runs, isRepeated }: Particle): Attributes => ({
      minOccurs: runs < shape.filled && "0",
      maxOccurs: isRepeated && "unbounded",
    });
    const steps = sequence.map((particle) => this.particle(particle, occurs(particle), depth));
    return tag("sequence", {}, steps);
  }

  private particle({ term }: Particle, occurs: Attributes, depth: number): Tag {
    if (typeof term === "string") return tag("any", { namespace: term, processContents: "skip", ...occurs });
    if (term.isGlobal) return tag("element", { ref: this.reference(term.name), ...occurs });
    return this.element(term, occurs, depth);
  }
}

function unused(wanted: string, taken: readonly string[]): string {
  const names = new Set(taken);
  let name = wanted;
  for (let number = 2; names.has(name); number++) name = `${wanted}${number}`;
  return name;
}

/** `imports` gives the location of each other namespace's schema. */
export function writeSchema(namespace: string, vocabulary: Vocabulary, imports: ReadonlyMap<string, string>): string {
  const schema = new SchemaWriter(namespace, vocabulary).schema(imports);
  return `<?xml version="1.0" encoding="UTF-8"?>\n${markupOf(schema, "")}`;
}

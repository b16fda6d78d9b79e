import { didYouMean } from "../../../base/text/suggest.js";
import type { NodeTest } from "../../../runtime/xpath/nodes.js";
import {
  ANY_ITEM,
  atomicType,
  type ItemType,
  NO_ITEMS,
  nodeType,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import {
  ATOMIC_TYPES,
  type AtomicType,
  OTHER_SCHEMA_TYPES,
  SCHEMA_NAMESPACE,
} from "../../../runtime/xpath/v3/values/atomic-types.js";
import { isNcName, NamespaceScope } from "../../../xml/names.js";
import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, ROOT, TEXT } from "../../../xml/tree.js";
import { type Fail, TokenReader } from "./tokens.js";

/** A test that no node passes: no node has this kind. */
export const NO_SUCH_NODE: NodeTest = { kind: 7 };

const PLAIN_KINDS: ReadonlyMap<string, NodeTest> = new Map([
  ["node", {}],
  ["text", { kind: TEXT }],
  ["comment", { kind: COMMENT }],
  ["namespace-node", { kind: NAMESPACE }],
]);

export const KIND_TESTS: ReadonlySet<string> = new Set([
  ...PLAIN_KINDS.keys(),
  "document-node",
  "element",
  "attribute",
  "processing-instruction",
  "schema-element",
  "schema-attribute",
]);

/** Without a schema, these are the types that a node of each kind has or derives from. */
const ANNOTATIONS: Readonly<Record<number, readonly string[]>> = {
  [ELEMENT]: ["untyped", "anyType"],
  [ATTRIBUTE]: ["untypedAtomic", "anyAtomicType", "anySimpleType", "anyType"],
};

/** What a test of nodes spells out, which decides a pattern's priority. */
export interface Spelling {
  readonly hasName?: boolean;
  readonly hasType?: boolean;
}

interface KindTest extends Spelling {
  readonly type: ItemType & { is: "node" };
}

function testOf(test: NodeTest, spelling: Spelling = {}): KindTest {
  return { ...spelling, type: nodeType(test) as KindTest["type"] };
}

/** Sequence types, section 2.5.4 of XPath 3.1. */
export class TypeParser extends TokenReader {
  sequenceType(): SequenceType {
    if (this.isAt("empty-sequence") && this.isFollowedBy("(")) {
      for (const token of ["empty-sequence", "(", ")"]) this.expect(token);
      return NO_ITEMS;
    }
    const item = this.nested(() => this.itemType());
    const occurrence = ["?", "*", "+"].find((sign) => this.accept(sign));
    return {
      item,
      mayBeEmpty: occurrence === "?" || occurrence === "*",
      mayBeMany: occurrence === "*" || occurrence === "+",
    };
  }

  protected isAtKindTest(): boolean {
    return this.kind === "name" && KIND_TESTS.has(this.text) && this.isFollowedBy("(");
  }

  protected kindTest(): KindTest {
    const keyword = this.text;
    this.advance();
    this.expect("(");
    const test = this.insideKindTest(keyword);
    this.expect(")");
    return test;
  }

  protected atomicTypeName(): AtomicType {
    const { start } = this;
    const { uri, local, qname } = this.name(this.elementNamespace);
    if (this.isAt("(")) this.fail(`There is no kind of test ${qname}().`, "XPST0003", start);
    const type = uri === SCHEMA_NAMESPACE ? ATOMIC_TYPES.get(local) : undefined;
    return (
      type ?? this.fail(`There is no atomic type ${qname}.${didYouMean(local, ATOMIC_TYPES.keys())}`, "XPST0051", start)
    );
  }

  private itemType(): ItemType {
    if (this.isAtKindTest()) return this.kindTest().type;
    if (this.accept("(")) {
      const inner = this.nested(() => this.itemType());
      this.expect(")");
      return inner;
    }
    const keyword = this.text;
    if (!["item", "function", "map", "array"].includes(keyword) || !this.isFollowedBy("("))
      return atomicType(this.atomicTypeName());
    this.advance();
    this.expect("(");
    if (keyword === "item" || this.accept("*")) {
      this.expect(")");
      return keyword === "item" ? ANY_ITEM : ({ is: keyword } as ItemType);
    }
    if (keyword === "function") {
      const parameters = this.listUpTo(")", () => this.sequenceType());
      this.expect("as");
      return { is: "function", parameters, result: this.sequenceType() };
    }
    const key = keyword === "map" ? this.atomicTypeName() : undefined;
    if (key !== undefined) this.expect(",");
    const content = this.sequenceType();
    this.expect(")");
    return key === undefined ? { is: "array", member: content } : { is: "map", key, value: content };
  }

  private insideKindTest(keyword: string): KindTest {
    const plain = PLAIN_KINDS.get(keyword);
    if (plain !== undefined) return testOf(plain);
    if (keyword.startsWith("schema-")) {
      const { qname } = this.name("");
      return this.fail(`${keyword}(${qname}) needs a schema, and none can be imported.`, "XPST0008");
    }
    if (keyword === "processing-instruction") return this.instructionTest();
    if (keyword !== "document-node") return this.namedTest(keyword === "element" ? ELEMENT : ATTRIBUTE);
    const element = this.isAt("element") || this.isAt("schema-element") ? this.kindTest() : undefined;
    return { ...element, type: { is: "node", test: { kind: ROOT }, element: element?.type } };
  }

  private instructionTest(): KindTest {
    if (this.isAt(")")) return testOf({ kind: PROCESSING_INSTRUCTION });
    const local = this.text.trim();
    if (!isNcName(local))
      this.fail("Expected the name of a processing instruction.", this.kind === "string" ? "XPTY0004" : "XPST0003");
    this.advance();
    return testOf({ kind: PROCESSING_INSTRUCTION, uri: "", local }, { hasName: true });
  }

  private namedTest(kind: number): KindTest {
    if (this.isAt(")")) return testOf({ kind });
    const name = this.accept("*") ? undefined : this.name(kind === ELEMENT ? this.elementNamespace : "");
    const test = { kind, uri: name?.uri, local: name?.local };
    const hasName = name !== undefined;
    if (!this.accept(",")) return testOf(test, { hasName });
    const { start } = this;
    const { uri, local, qname } = this.name(this.elementNamespace);
    if (uri !== SCHEMA_NAMESPACE || !(ATOMIC_TYPES.has(local) || OTHER_SCHEMA_TYPES.includes(local)))
      this.fail(`There is no type ${qname}.`, "XPST0008", start);
    if (kind === ELEMENT) this.accept("?");
    return testOf(ANNOTATIONS[kind].includes(local) ? test : NO_SUCH_NODE, { hasName, hasType: true });
  }
}

export function parseSequenceType(source: string, namespaces: NamespaceScope, fail: Fail): SequenceType {
  const parser = new TypeParser(source, namespaces, fail);
  const type = parser.sequenceType();
  return parser.kind === "end" ? type : parser.unexpected("the end of the type");
}

const SIGNATURE_NAMESPACES = new NamespaceScope(null, new Map([["xs", SCHEMA_NAMESPACE]]));
const signatureTypes = new Map<string, SequenceType>();

/** For the types in our own tables. */
export function parseSignatureType(source: string): SequenceType {
  const type =
    signatureTypes.get(source) ??
    parseSequenceType(source, SIGNATURE_NAMESPACES, (_, reason) => {
      throw new TypeError(reason);
    });
  signatureTypes.set(source, type);
  return type;
}

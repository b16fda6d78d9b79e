import { ANY_ITEMS, nodeType, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ArrayItem } from "../../../runtime/xpath/v3/values/arrays.js";
import type { Item } from "../../../runtime/xpath/v3/values/items.js";
import { isAtomic, itemsOf } from "../../../runtime/xpath/v3/values/items.js";
import { MapItem } from "../../../runtime/xpath/v3/values/maps.js";
import type { ValueType } from "../../../runtime/xpath/values.js";
import { ROOT } from "../../../xml/tree.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { focusOn } from "../../../xpath/codegen/context.js";
import { reference, type TypedVariable } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term, valueTypeOf } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import type { Instruction } from "../../model.js";
import { boundValue, defaultValue } from "../instructions/variables.js";
import type { GlobalVariable } from "../model.js";
import type { Element } from "./element.js";
import type { Scope } from "./scope.js";

function isData(item: Item): boolean {
  if (item instanceof MapItem) return item.entries().every(({ value }) => itemsOf(value).every(isData));
  return item instanceof ArrayItem ? item.members.flatMap(itemsOf).every(isData) : isAtomic(item);
}

/** A global `xsl:variable` or `xsl:param` (section 9.5). */
export class Global implements GlobalVariable, TypedVariable {
  readonly isGlobal: boolean = true;
  readonly isParameter: boolean;
  readonly isRequired: boolean;
  readonly declared: SequenceType | undefined;
  readonly body: readonly Instruction[] = [];
  select: Term | undefined = undefined;
  sequence: SequenceType;
  type: ValueType;
  /** It calls the application or writes a message, so it is evaluated even if nothing reads it. */
  hasEffects: boolean = false;
  private isRead: boolean = false;

  /** `fixed` is the value of a static one. */
  constructor(
    readonly at: Element,
    readonly name: string,
    private readonly scope: Scope,
    private fixed: Term | undefined,
  ) {
    this.isParameter = at.xsl === "param" && fixed === undefined;
    // A compiled module cannot hold nodes or functions, so such a variable is evaluated again by the run.
    if (at.xsl === "variable" && !itemsOf(fixed?.constant ?? []).every(isData)) this.fixed = undefined;
    this.isRequired = this.isParameter && at.isYes("required");
    this.declared = scope.declaredType(at);
    this.sequence = this.declared ?? ANY_ITEMS;
    this.type = valueTypeOf(this.sequence);
    if (at.isYes("tunnel")) at.tolerate("A global parameter cannot be a tunnel parameter.", "tunnel");
  }

  reference(): Term {
    this.read();
    return this.fixed ?? reference(this);
  }

  read(): void {
    if (this.isRead || this.fixed !== undefined) return;
    this.isRead = true;
    const { at, declared } = this;
    const { compilation } = this.scope;
    const { effects } = compilation;
    const scope = this.scope
      .focusedOn(this.scope.stylesheet.contextItem?.use === "absent" ? undefined : nodeType({ kind: ROOT }), true)
      .withoutGlobal(this.name);
    const value = this.isParameter ? defaultValue(at, scope, declared, "XTDE0050") : boundValue(at, scope, declared);
    this.hasEffects = compilation.effects > effects && at.has("select");
    compilation.effects = effects;
    const atTheRoot = (c: Compiler): Compiler =>
      inStylesheet(c).movedTo(focusOn({ tree: c.code.constant("run.contextTree", "tree"), node: "0" }));
    this.select = term({
      sequence: ANY_ITEMS,
      parts: [value],
      operand: (c) => ({ as: "any", code: sequenceCode(atTheRoot(c), value) }),
    });
    if (this.isParameter) return;
    if (value.constant !== undefined) this.fixed = value;
    this.sequence = value.sequence;
    this.type = valueTypeOf(value.sequence, value.type === "node-set");
  }
}

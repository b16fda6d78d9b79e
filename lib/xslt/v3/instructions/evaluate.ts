// xsl:evaluate: section 10.4 of XSLT 3.0.

import { convert, role } from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_ITEM,
  ANY_ITEMS,
  ANY_NODE,
  atomicType,
  one,
  optional,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { QNAME, STRING } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { fail } from "../../../runtime/xpath/v3/values/errors.js";
import { type AtomicItem, EMPTY, NodeItem, type Sequence, unwrap } from "../../../runtime/xpath/v3/values/items.js";
import { MapItem } from "../../../runtime/xpath/v3/values/maps.js";
import { focusArguments } from "../../../runtime/xslt/v3/dynamic-context.js";
import { remoteOriginOf } from "../../../runtime/xslt/v3/functions/remote-references.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { NamespaceScope, type QName } from "../../../xml/names.js";
import { ELEMENT } from "../../../xml/tree.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { HAS_EFFECTS, NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { parseExpression } from "../../../xpath/v3/parser/parser.js";
import { converted } from "../../../xpath/v3/terms/conversions.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { constant, NOTHING } from "../../../xpath/v3/terms/primaries.js";
import { evaluated, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet, StyleCompiler } from "../../codegen/compiler.js";
import { CompiledTexts, callCompiler } from "../../codegen/compiler-calls.js";
import { newUnit } from "../../codegen/declarations.js";
import { FOCUS, FOCUS_PARAMETERS } from "../../codegen/function-frame.js";
import type { Generation } from "../../codegen/generation.js";
import { callChosenUnit, type Unit } from "../../codegen/unit.js";
import { isBarredFromEvaluate } from "../functions/xslt-functions.js";
import type { Statement } from "../model.js";
import type { Element } from "../read/element.js";
import { Scope } from "../read/scope.js";
import { giving } from "./statements.js";
import { boundValue, conforming, refuseRepeats } from "./variables.js";

/** A function of the focus and of `values`, which has a value for each of `names`. */
export function expressionUnit(
  generation: Generation,
  at: Pick<Element, "tree" | "node">,
  title: string,
  value: Term,
): Unit {
  return newUnit(generation, { at, label: "", title, parameters: [...FOCUS_PARAMETERS, "values"] }, (state) => {
    state.code.tick();
    state.code.line(`return ${sequenceCode(new StyleCompiler(state, FOCUS), value)};`);
  });
}

/** For `expressionUnit`. */
export function givenVariable(index: number): Term {
  return evaluated({ as: "any", code: `values[${index}]` }, ANY_ITEMS);
}

/** The attributes `xpath`, `base-uri`, `namespace-context` and `with-params`, and the `xsl:with-param` elements. */
type Evaluated = [given: Sequence, base: string, node: Sequence, more: MapItem, own: Sequence[]];

export function evaluate(at: Element, scope: Scope): Statement {
  scope.stylesheet.needsWatchdog = true;
  scope.stylesheet.readsDocuments = true;
  if (scope.template(at, "schema-aware", "no").constant !== undefined) at.isYes("schema-aware");
  const elements = at.children(["with-param", "fallback"]).filter(({ xsl }) => xsl === "with-param");
  refuseRepeats(elements, "XTSE0670");
  const typed = (attribute: string, type: Parameters<typeof converted>[1], code: string, otherwise: Term): Term =>
    at.has(attribute)
      ? converted(scope.expression(at, attribute), type, role(`The attribute "${attribute}"`, code))
      : otherwise;
  const source = scope.expression(at, "xpath");
  const sourceRole = role('The attribute "xpath"');
  const contextItem = typed("context-item", optional(ANY_ITEM), "XTTE3210", NOTHING);
  const namespaceContext = typed("namespace-context", one(ANY_NODE), "XTTE3170", NOTHING);
  const moreParameters = typed(
    "with-params",
    one({ is: "map", key: QNAME, value: ANY_ITEMS }),
    "XTTE3165",
    constant(MapItem.of()),
  );
  const baseUrl = scope.template(at, "base-uri", at.baseUrl);
  const values = elements.map((element) => boundValue(element, scope));
  const units = new CompiledTexts<Unit>();

  const parse = (
    text: string,
    base: string,
    remote: string | undefined,
    node: Sequence,
    names: readonly string[],
  ): Term => {
    const outer = new Scope(scope.compilation, { item: ANY_ITEM, mayBeAbsent: true }).surroundings(at, "xpath");
    const holder =
      node instanceof NodeItem && node.tree.kinds[node.node] === ELEMENT
        ? node.tree.scope(node.node)
        : new NamespaceScope(null, new Map());
    return parseExpression(text, {
      context: {
        ...outer.context,
        baseUrl: base,
        ownUrl: remote ?? outer.context.ownUrl,
        namespaces: node === EMPTY ? outer.context.namespaces : holder,
      },
      focus: outer.focus,
      fail: (_, reason) => fail("XTDE3160", reason),
      variable: ({ expanded, qname }) =>
        names.includes(expanded)
          ? givenVariable(names.lastIndexOf(expanded))
          : `There is no variable $${qname}. Pass it with xsl:with-param.`,
      function: (name, arity, index) =>
        isBarredFromEvaluate(name, arity, scope)
          ? `xsl:evaluate cannot call ${name.qname}().`
          : outer.function(name, arity, index),
    });
  };
  const prepare = (
    generation: Generation,
    ...[given, base, node, more, own]: Evaluated
  ): { unit: Unit; values: Sequence[] } => {
    const text = unwrap<string>(convert(given, one(atomicType(STRING)), sourceRole) as AtomicItem);
    // An expression from a remote document has that document's rights.
    const remote = remoteOriginOf(given);
    const entries = more.entries();
    const names = [
      ...elements.map((element) => element.expand("name")),
      ...entries.map(({ key }) => unwrap<QName>(key as AtomicItem).expanded),
    ];
    const bindings =
      node instanceof NodeItem && node.tree.kinds[node.node] === ELEMENT
        ? [...node.tree.scope(node.node).bindings()]
        : [];
    const context = JSON.stringify([base, remote, bindings, names]);
    const unit = units.get(context + text, (copy) =>
      expressionUnit(
        generation,
        at,
        "dynamic expression",
        parse(copy.slice(context.length), base, remote, node, names),
      ),
    );
    return { unit, values: [...own, ...entries.map(({ value }) => value)] };
  };
  const operand = (compiler: Compiler): Held => {
    const c = inStylesheet(compiler);
    const { code, generation } = c;
    const given = [
      sequenceCode(c, source),
      c.string(baseUrl),
      sequenceCode(c, namespaceContext),
      sequenceCode(c, moreParameters),
      `[${values.map((value) => sequenceCode(c, value)).join(", ")}]`,
    ];
    const prepareHere = (_: Run3, ...args: Evaluated): ReturnType<typeof prepare> => prepare(generation, ...args);
    const prepared = callCompiler(c, "xsl:evaluate", prepareHere, ...given);
    const focus = `...${code.apply(focusArguments, sequenceCode(c, contextItem))}`;
    return {
      as: "any",
      code: code.constant(callChosenUnit(code, `${prepared}.unit`, [focus, "1", "1", `${prepared}.values`])),
    };
  };
  const parts = [source, baseUrl, contextItem, namespaceContext, moreParameters, ...values];
  const result = term({ sequence: ANY_ITEMS, parts, needs: NEEDS_TRANSFORM | HAS_EFFECTS, operand });
  return giving(at, conforming(result, scope.declaredType(at), "The result of xsl:evaluate", "XPTY0004"));
}

// fn:key: section 20.2 of XSLT 3.0.

import { ANY_ITEMS, ANY_NODE, many, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { CODEPOINTS } from "../../../runtime/xpath/v3/values/collations.js";
import type { CompiledKey } from "../../../runtime/xslt/v3/functions/keys.js";
import { indexTexts, keyNamed, within } from "../../../runtime/xslt/v3/functions/keys.js";
import { nameFromText } from "../../../runtime/xslt/v3/names.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { atomized, itemText } from "../../../xpath/v3/terms/conversions.js";
import type { CallSite } from "../../../xpath/v3/terms/function-items.js";
import { bareHoldingOf, type Held, nodeOf } from "../../../xpath/v3/terms/held.js";
import { contextArgument } from "../../../xpath/v3/terms/library-calls.js";
import { eachItem, operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { callChosenUnit } from "../../codegen/unit.js";
import type { TypedKey } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { compiled, type XsltFunction } from "./callee.js";

function compiledKey(compiler: Compiler, key: TypedKey): CompiledKey {
  const { passes, generation } = inStylesheet(compiler);
  const { collation, isComposite, isCompatible } = key;
  return { collation, isComposite, isCompatible, unit: passes.keyUnit(generation, key) };
}

/** Whether a value is its own string in the index. */
function isPlain(key: TypedKey, { sequence }: Term): boolean {
  return key.collation === CODEPOINTS && !key.isComposite && bareHoldingOf(sequence.item)?.as === "string";
}

/** The `use` of a key. */
export function keyValues(key: TypedKey, use: Term): Term {
  const values = atomized(use);
  const eachKey = (c: Compiler, visit: (text: string) => void): void => {
    const { code } = c;
    if (isPlain(key, values)) {
      eachItem(c, values, (item) => visit(itemText(code, item)));
      return;
    }
    const text = code.name("text");
    code.loop(
      `for (const ${text} of ${code.apply(indexTexts, code.use(compiledKey(c, key)), sequenceCode(c, values), "run")})`,
      () => visit(text),
    );
  };
  return term({
    sequence: ANY_ITEMS,
    parts: [values],
    needs: key.collation === CODEPOINTS ? 0 : NEEDS_TRANSFORM,
    operand: (c) => operandOf(c, values),
    eachKey,
  });
}

function keyCall([name, values, given]: readonly Term[], site: CallSite, scope: Scope, at: Element): Term {
  const keys = scope.stylesheet.keys as Map<string, TypedKey>;
  const known =
    typeof name.constant === "string"
      ? keys.get(nameFromText(name.constant, at.namespaces)?.expanded ?? "")
      : undefined;
  const start = given ?? contextArgument(one(ANY_NODE), site, "key", { absent: "XTDE1270", wrong: "XTDE1270" });
  const operand = (compiler: Compiler): Held => {
    const c = inStylesheet(compiler);
    const { code, passes, generation } = c;
    const { tree, node } = nodeOf(code, operandOf(c, start));
    const chosen = (): string => {
      const all = new Map([...keys].map(([own, found]) => [own, compiledKey(c, found)]));
      return code.apply(keyNamed, code.use(all), itemText(code, operandOf(c, name)), code.use(at.namespaces));
    };
    const key = known === undefined ? code.constant(chosen(), "key") : code.use(compiledKey(c, known));
    const build =
      known === undefined
        ? callChosenUnit(code, `${key}.unit`, [tree])
        : passes.keyUnit(generation, known).call(code, [tree]);
    const index = code.constant(`run.keyIndex(${key}.unit, ${tree}) ?? ${build}`, "index");
    const found = code.variable("[]", "found");
    if (known !== undefined && isPlain(known, values) && !values.sequence.mayBeMany)
      eachItem(c, values, (item) => code.line(`${found} = ${index}.get(${itemText(code, item)});`));
    else code.line(`${found} = ${index}.getAll(${code.apply(indexTexts, key, sequenceCode(c, values), "run")});`);
    return {
      as: "list",
      tree,
      nodes: code.constant(code.apply(within, tree, given === undefined ? "0" : node, found), "nodes"),
      disjoint: false,
    };
  };
  return term({
    sequence: many(ANY_NODE),
    parts: [name, values, start],
    needs: NEEDS_TRANSFORM,
    isOrdered: true,
    operand,
  });
}

export const key: XsltFunction = compiled(["xs:string", "xs:anyAtomicType*", "node()"], "node()*", keyCall, 2);

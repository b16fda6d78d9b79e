// fn:key: section 20.2 of XSLT 3.0. The index is 1.0's, with a string for each typed value.
import { excerpt } from "../../../base/errors.js";
import { didYouMean } from "../../../base/suggest.js";
import { ANY_ITEMS, ANY_NODE, many, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { atomicToString } from "../../../runtime/xpath/v3/values/casts.js";
import { CODEPOINTS } from "../../../runtime/xpath/v3/values/collations.js";
import { compositeKey } from "../../../runtime/xpath/v3/values/compare.js";
import { fail } from "../../../runtime/xpath/v3/values/errors.js";
import { type AtomicItem, itemsOf, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import { isNotANumber } from "../../../runtime/xpath/v3/values/numbers.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import type { Tree } from "../../../xml/tree.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { atomized, itemText } from "../../../xpath/v3/terms/conversions.js";
import type { CallSite } from "../../../xpath/v3/terms/function-items.js";
import { bareHoldingOf, type Held, nodeOf } from "../../../xpath/v3/terms/held.js";
import { contextArgument } from "../../../xpath/v3/terms/library-calls.js";
import { eachItem, operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { callChosenUnit, type Unit } from "../../codegen/unit.js";
import { nameFromText } from "../instructions/results.js";
import { inStylesheet } from "../instructions/statements.js";
import type { TypedKey } from "../model.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";
import { compiled, type XsltFunction } from "./callee.js";

/** The strings that values are filed and found under. */
function indexTexts(key: TypedKey, values: Sequence, run: Run3): string[] {
  if (typeof values === "string" && key.collation === CODEPOINTS && !key.isComposite) return [values];
  const textKey = key.collation === CODEPOINTS ? undefined : run.stateOf(key, () => key.collation.keys());
  const atoms = itemsOf(values) as AtomicItem[];
  if (key.isComposite) return [compositeKey(atoms, textKey)];
  return atoms.flatMap((atom) =>
    key.isCompatible
      ? compositeKey([atomicToString(atom)], textKey)
      : isNotANumber(atom)
        ? []
        : compositeKey([atom], textKey),
  );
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
    code.loop(`for (const ${text} of ${code.apply(indexTexts, code.use(key), sequenceCode(c, values), "run")})`, () =>
      visit(text),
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

function within(tree: Tree, top: number, nodes: readonly number[]): readonly number[] {
  if (tree.top !== 0) fail("XTDE1270", "key() needs a node that is in a document.");
  return top === 0 ? nodes : nodes.filter((node) => node >= top && node < tree.ends[top]);
}

function keyCall([name, values, given]: readonly Term[], site: CallSite, scope: Scope, at: Element): Term {
  const keys = scope.stylesheet.keys as Map<string, TypedKey>;
  const find = (text: string): TypedKey | undefined => keys.get(nameFromText(text, at)?.expanded ?? "");
  const keyNamed = (text: string): TypedKey =>
    find(text) ?? fail("XTDE1260", `There is no key named ${excerpt(text)}.${didYouMean(text, keys.keys())}`);
  const known = typeof name.constant === "string" ? find(name.constant) : undefined;
  const start = given ?? contextArgument(one(ANY_NODE), site, "key", { absent: "XTDE1270", wrong: "XTDE1270" });
  const operand = (compiler: Compiler): Held => {
    const c = inStylesheet(compiler);
    const { code, passes, generation } = c;
    const { tree, node } = nodeOf(code, operandOf(c, start));
    const key =
      known === undefined
        ? code.constant(code.apply(keyNamed, itemText(code, operandOf(c, name))), "key")
        : code.use(known);
    const unitFor = (chosen: TypedKey): Unit => passes.keyUnit(generation, chosen);
    const build =
      known === undefined ? callChosenUnit(code, code.apply(unitFor, key), [tree]) : unitFor(known).call(code, [tree]);
    const index = code.constant(`run.keyIndex(${key}, ${tree}) ?? ${build}`, "index");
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

import { ANY_ITEM } from "../../runtime/xpath/v3/types/sequence-type.js";
import { describeValue } from "../../runtime/xpath/v3/values/accessors.js";
import { ArrayItem } from "../../runtime/xpath/v3/values/arrays.js";
import { atomicToString } from "../../runtime/xpath/v3/values/casts.js";
import { fail } from "../../runtime/xpath/v3/values/errors.js";
import { concatenate, type Item, isAtomic, itemsOf } from "../../runtime/xpath/v3/values/items.js";
import { contextItem } from "../../runtime/xpath/v3/values/nodes.js";
import { ELEMENT, ROOT, type Tree } from "../../xml/tree.js";
import { eachInArray, focusOnItem } from "../../xpath/v3/terms/held.js";
import type { Passes, StyleCompiler } from "../codegen/compiler.js";
import { PASSES } from "../codegen/declarations.js";
import { modeUnit, writeBuiltInRule, writeChildren, writeRuleCall } from "../codegen/dispatch.js";
import { FOCUS } from "../codegen/function-frame.js";
import { writeMatch } from "../codegen/patterns.js";
import type { Rule, Template } from "../model.js";
import { iterate } from "./instructions/control.js";
import { writeShallowCopy } from "./instructions/copying.js";
import type { Stylesheet3 } from "./model.js";

function onNoMatch({ generation }: StyleCompiler, mode: string): string {
  return (generation.stylesheet as Stylesheet3).modeSettings.get(mode)?.get("on-no-match") ?? "text-only-copy";
}

function noRule(tree: Tree | null, node: Item): never {
  return fail(
    "XTDE0555",
    `No template matches ${describeValue(contextItem(tree, node))}, and the mode has on-no-match="fail".`,
  );
}

function writeAttributesAndChildren(c: StyleCompiler, mode: string, kind: number): void {
  const { code, generation, passes } = c;
  if (kind === ELEMENT) {
    code.loop("for (let attribute = node + 1; attribute < tree.starts[node]; attribute++)", () =>
      code.line(
        `${modeUnit(generation, passes, mode).call(code, ["out", "tree", "attribute", "attribute - node", "tree.starts[node] - node - 1", "args"])};`,
      ),
    );
  }
  if (kind === ELEMENT || kind === ROOT) writeChildren(c, mode, "args");
}

function builtInRule(c: StyleCompiler, mode: string, kind: number): void {
  const action = onNoMatch(c, mode);
  if (action === "text-only-copy") writeBuiltInRule(c, mode, kind, "args");
  else if (action === "deep-copy") c.code.line("out.copy(tree, node);");
  else if (action === "shallow-copy")
    writeShallowCopy(c, "out", true, [], () => writeAttributesAndChildren(c, mode, kind));
  else if (action === "shallow-skip" || (action === "deep-skip" && kind === ROOT))
    writeAttributesAndChildren(c, mode, kind);
  else if (action === "fail") c.code.line(`${c.code.apply(noRule, "tree", "node")};`);
}

function twoRules(one: Template, other: Template): never {
  return fail("XTDE0540", `Both ${one.label} and ${other.label} match, and the mode has on-multiple-match="fail".`);
}

/** Section 6.4. The rules are in order of strength, so those that tie with one follow it. */
function checkRule(c: StyleCompiler, mode: string, rule: Rule): void {
  const { modes, modeSettings } = c.generation.stylesheet as Stylesheet3;
  if (modeSettings.get(mode)?.get("on-multiple-match") !== "fail") return;
  const rank = ({ template, pattern }: Rule): string =>
    `${template.precedence} ${template.priority ?? pattern.defaultPriority}`;
  const rules = modes.get(mode) ?? [];
  const ties = rules
    .slice(rules.indexOf(rule) + 1)
    .filter((other) => other.template !== rule.template && rank(other) === rank(rule));
  const { code } = c;
  // What is known of the node holds only for the rule that matched.
  const unknown = c.movedTo(FOCUS);
  for (const { template, pattern } of ties) {
    code.block(`if (${pattern.matchesItems ? "true" : "tree !== null"})`, () =>
      writeMatch(unknown, pattern, FOCUS, () =>
        code.line(`${code.apply(twoRules, code.use(rule.template), code.use(template))};`),
      ),
    );
  }
}

function membersOf(array: ArrayItem): readonly Item[] {
  return itemsOf(concatenate(array.members));
}

function itemRules(c: StyleCompiler, mode: string, rules: readonly Rule[]): void {
  const { code, generation, passes } = c;
  const action = onNoMatch(c, mode);
  code.block("if (tree === null)", () => {
    for (const rule of rules.filter(({ pattern }) => pattern.matchesItems))
      writeMatch(c, rule.pattern, c.focus, () => writeRuleCall(c, mode, rule));
    if (action.endsWith("-copy") && action !== "text-only-copy") code.line("out.append(node);");
    if (action === "fail") code.line(`${code.apply(noRule, "tree", "node")};`);
    if (action === "text-only-copy")
      code.line(`if (${code.apply(isAtomic, "node")}) out.text(${code.apply(atomicToString, "node")});`);
    if (action === "text-only-copy" || action === "shallow-skip") {
      code.block(`if (node instanceof ${code.use(ArrayItem)})`, () => {
        const members = code.constant(code.apply(membersOf, "node"), "members");
        eachInArray(code, members, ANY_ITEM, (item, index) => {
          const focus = focusOnItem(code, item, ANY_ITEM, `${index} + 1`, `${members}.length`);
          code.line(
            `${modeUnit(generation, passes, mode).call(code, ["out", ...c.at(focus).focusArguments, "args"])};`,
          );
        });
      });
    }
    code.line("return;");
  });
}

export const PASSES_3: Passes = { ...PASSES, iterate, builtInRule, checkRule, itemRules };

import { ANY_ITEM } from "../../runtime/xpath/v3/types/sequence-type.js";
import { ArrayItem } from "../../runtime/xpath/v3/values/arrays.js";
import { atomicToString } from "../../runtime/xpath/v3/values/casts.js";
import { fail } from "../../runtime/xpath/v3/values/errors.js";
import { isAtomic } from "../../runtime/xpath/v3/values/items.js";
import { membersOf, noRule } from "../../runtime/xslt/v3/rules.js";
import { ELEMENT, ROOT } from "../../xml/tree.js";
import { quote } from "../../xpath/codegen/code-writer.js";
import { eachInArray, focusOnItem } from "../../xpath/v3/terms/held.js";
import type { StyleCompiler } from "../codegen/compiler.js";
import { PASSES } from "../codegen/declarations.js";
import { FOCUS } from "../codegen/function-frame.js";
import { Generation } from "../codegen/generation.js";
import { modeUnit, writeBuiltInRule, writeChildren } from "../codegen/rules/dispatch.js";
import { writeMatch } from "../codegen/rules/patterns.js";
import type { Rule } from "../model.js";
import { iterate } from "./instructions/control.js";
import { writeShallowCopy } from "./instructions/copying.js";
import type { Stylesheet3 } from "./model.js";

function onNoMatch({ modeSettings }: Stylesheet3, mode: string): string {
  return modeSettings.get(mode)?.get("on-no-match") ?? "text-only-copy";
}

function writeAttributesAndChildren(c: StyleCompiler, mode: string, kind: number): void {
  const { code, generation } = c;
  if (kind === ELEMENT) {
    code.loop("for (let attribute = node + 1; attribute < tree.starts[node]; attribute++)", () =>
      code.line(
        `${modeUnit(generation, mode).call(code, ["out", "tree", "attribute", "attribute - node", "tree.starts[node] - node - 1", "args"])};`,
      ),
    );
  }
  if (kind === ELEMENT || kind === ROOT) writeChildren(c, mode, "args");
}

function builtInRule(stylesheet: Stylesheet3, c: StyleCompiler, mode: string, kind: number): void {
  const action = onNoMatch(stylesheet, mode);
  if (action === "text-only-copy") writeBuiltInRule(c, mode, kind, "args");
  else if (action === "deep-copy") c.code.line("out.copy(tree, node);");
  else if (action === "shallow-copy")
    writeShallowCopy(c, "out", true, [], () => writeAttributesAndChildren(c, mode, kind));
  else if (action === "shallow-skip" || (action === "deep-skip" && kind === ROOT))
    writeAttributesAndChildren(c, mode, kind);
  else if (action === "fail") c.code.line(`${c.code.apply(noRule, "tree", "node")};`);
}

/** Section 6.4. The rules are in order of strength, so those that tie with one follow it. */
function checkRule({ modes, modeSettings }: Stylesheet3, c: StyleCompiler, mode: string, rule: Rule): void {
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
    const reason = `Both ${rule.template.label} and ${template.label} match, and the mode has on-multiple-match="fail".`;
    code.block(`if (${pattern.matchesItems ? "true" : "tree !== null"})`, () =>
      writeMatch(unknown, pattern, FOCUS, () => code.line(`${code.apply(fail, quote("XTDE0540"), quote(reason))};`)),
    );
  }
}

function itemRules(stylesheet: Stylesheet3, c: StyleCompiler, mode: string, tryRules: () => void): void {
  const { code, generation } = c;
  const action = onNoMatch(stylesheet, mode);
  code.block("if (tree === null)", () => {
    tryRules();
    if (action.endsWith("-copy") && action !== "text-only-copy") code.line("out.append(node);");
    if (action === "fail") code.line(`${code.apply(noRule, "tree", "node")};`);
    if (action === "text-only-copy")
      code.line(`if (${code.apply(isAtomic, "node")}) out.text(${code.apply(atomicToString, "node")});`);
    if (action === "text-only-copy" || action === "shallow-skip") {
      code.block(`if (node instanceof ${code.use(ArrayItem)})`, () => {
        const members = code.constant(code.apply(membersOf, "node"), "members");
        eachInArray(code, members, ANY_ITEM, (item, index) => {
          const focus = focusOnItem(code, item, ANY_ITEM, `${index} + 1`, `${members}.length`);
          code.line(`${modeUnit(generation, mode).call(code, ["out", ...c.at(focus).focusArguments, "args"])};`);
        });
      });
    }
    code.line("return;");
  });
}

export function generationOf3(stylesheet: Stylesheet3): Generation {
  return Generation.of(stylesheet, () => ({
    ...PASSES,
    iterate,
    builtInRule: (...args) => builtInRule(stylesheet, ...args),
    checkRule: (...args) => checkRule(stylesheet, ...args),
    itemRules: (...args) => itemRules(stylesheet, ...args),
  }));
}

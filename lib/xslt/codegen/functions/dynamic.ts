import { XmlTransformError } from "../../../base/errors.js";
import { EMPTY_NODE_SET } from "../../../runtime/xpath/node-set.js";
import type { Run } from "../../../runtime/xslt/run.js";
import type { NamespaceScope } from "../../../xml/names.js";
import type { TreeNode } from "../../../xml/tree.js";
import { asValue } from "../../../xpath/codegen/conversions.js";
import { parseExpression } from "../../../xpath/parser.js";
import { HAS_EFFECTS, NEEDS_FOCUS, NEEDS_LOCALS, NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import type { Scope } from "../../read/scope.js";
import { StyleCompiler } from "../compiler.js";
import { CompiledTexts, callCompiler } from "../compiler-calls.js";
import { newUnit } from "../declarations.js";
import { FOCUS, FOCUS_PARAMETERS } from "../function-frame.js";
import type { Generation } from "../generation.js";
import { callChosenUnit, type Unit } from "../unit.js";
import { type StyleFunction, styleFunction } from "./xslt-functions.js";

/** `dyn:evaluate()`: compiles its argument as a function of the focus, the current node and the local variables. */
export function dynamicEvaluate(scope: Scope): StyleFunction {
  const needs = NEEDS_FOCUS | NEEDS_LOCALS | NEEDS_TRANSFORM | HAS_EFFECTS;
  return styleFunction({ least: 1, most: 1, returns: "any", needs }, ({ args, namespaces }, c) => {
    const { code, generation, current } = c;
    const { place } = c.state;
    const units = new CompiledTexts<Unit>();
    const unitFor = (_: Run, source: string): Unit =>
      units.get(source, (text) => expressionUnit(generation, text, scope, namespaces, place));
    const unit = callCompiler(c, "dyn:evaluate()", unitFor, c.string(args[0]));
    const locals = scope.locals.map((variable) => asValue(code, c.variable(variable)));
    const call = callChosenUnit(code, unit, [...c.focusArguments, current.tree, current.node, ...locals]);
    return { as: "any", code: code.constant(call) };
  });
}

function expressionUnit(
  generation: Generation,
  source: string,
  scope: Scope,
  namespaces: NamespaceScope,
  at: TreeNode,
): Unit {
  const names = scope.locals.map((_, index) => `local${index}`);
  const parameters = [...FOCUS_PARAMETERS, "currentTree", "currentNode", ...names];
  return newUnit(generation, { at, label: "", title: "dynamic expression", parameters }, (state) => {
    const { code } = state;
    for (const [index, variable] of scope.locals.entries()) {
      state.variables.set(variable, { as: variable.type === "node-set" ? "set" : variable.type, code: names[index] });
    }
    const invalid = new XmlTransformError("runtime", "");
    try {
      const expression = parseExpression(
        source,
        scope.context(namespaces, false, () => {
          throw invalid;
        }),
      );
      code.tick();
      code.line(
        `return ${new StyleCompiler(state, FOCUS, { tree: "currentTree", node: "currentNode" }).value(expression)};`,
      );
    } catch (error) {
      if (error !== invalid) throw error;
      // EXSLT asks for this, and not for an error.
      code.line(`return ${code.use(EMPTY_NODE_SET)};`);
    }
  });
}

import { XmlTransformError } from "../../../base/errors.js";
import { ValueIndex } from "../../../runtime/xpath/value-index.js";
import { NumberFormatter } from "../../../runtime/xslt/numbers/format-number.js";
import { expandArgument } from "../../../runtime/xslt/result-names.js";
import { asNodes, systemProperty, typeName } from "../../../runtime/xslt/values.js";
import type { NamespaceScope } from "../../../xml/names.js";
import { quote } from "../../../xpath/codegen/code-writer.js";
import type { FunctionDefinition, Operand } from "../../../xpath/codegen/context.js";
import { asString, asValue, ofFirstNode, stringValueCode } from "../../../xpath/codegen/conversions.js";
import { nodeOperand, setCode, store } from "../../../xpath/codegen/streams.js";
import { CORE_FUNCTIONS, scalarFunction } from "../../../xpath/functions.js";
import {
  type Call,
  type Expression,
  NEEDS_LOCALS,
  NEEDS_TRANSFORM,
  NEEDS_TREE,
  type Signature,
} from "../../../xpath/syntax.js";
import type { Binding } from "../../model.js";
import { noteFile } from "../../model.js";
import type { StyleCompiler } from "../compiler.js";
import { callChosenUnit } from "../unit.js";

export type StyleFunction = FunctionDefinition<StyleCompiler>;

export function styleFunction(
  signature: Omit<Signature, "needs"> & { needs?: number },
  compile: StyleFunction["compile"],
): StyleFunction {
  return { needs: 0, ...signature, compile };
}

/** The expanded name that an argument holds, if it is fixed and right. */
export function fixedName(argument: Expression, namespaces: NamespaceScope): string | undefined {
  try {
    return argument.is === "string" ? expandArgument(argument.value, namespaces) : undefined;
  } catch (error) {
    if (error instanceof XmlTransformError) return undefined;
    throw error;
  }
}

/** Code for the expanded name that an argument holds. */
export function nameArgument(c: StyleCompiler, argument: Expression, namespaces: NamespaceScope): string {
  const fixed = fixedName(argument, namespaces);
  if (fixed !== undefined) return quote(fixed);
  return `run.nameIn(${c.string(argument)}, ${c.code.use(namespaces)}, ${c.code.use(c.state.place)})`;
}

function keyIndex(c: StyleCompiler, { args, namespaces }: Call): string {
  const { code, generation, passes } = c;
  const { tree } = c.focus;
  const known = generation.stylesheet.keys.get(fixedName(args[0], namespaces) ?? "");
  if (known !== undefined) {
    const unit = passes.keyUnit(generation, known);
    return code.constant(`run.keyIndex(${code.use(unit)}, ${tree}) ?? ${unit.call(code, [tree])}`, "index");
  }
  const units = new Map([...generation.stylesheet.keys].map(([name, key]) => [name, passes.keyUnit(generation, key)]));
  const name = nameArgument(c, args[0], namespaces);
  const key = code.constant(`run.keyNamed(${code.use(units)}, ${name}, ${code.use(c.state.place)})`, "key");
  const built = `run.keyIndex(${key}, ${tree}) ?? ${callChosenUnit(code, key, [tree])}`;
  return code.constant(`${key} === undefined ? new ${code.use(ValueIndex)}() : ${built}`, "index");
}

/** The string that an argument is, or that the variable which it names holds unless a caller says otherwise. */
function literalsOf(argument: Expression): string[] {
  if (argument.is === "string") return [argument.value];
  if (argument.is !== "variable") return [];
  const { select, body } = argument.variable as Partial<Binding>;
  if (select !== undefined) return select.is === "string" ? [select.value] : [];
  return body?.length === 1 && body[0].is === "text" ? [body[0].text.trim()] : [];
}

/** Stands for its argument, as a node-set. */
const NODES_OR_FRAGMENT = styleFunction({ least: 1, most: 1, returns: "node-set" }, ({ args }, c) => {
  const value = c.operand(args[0]);
  if (value.as === "node" || value.as === "list" || value.as === "set") return value;
  const nodes = `run.nodesIn(${asValue(c.code, value)}, ${c.code.use(c.state.place)})`;
  return { as: "set", code: c.code.constant(nodes, "set") };
});

/** The core functions that libxslt also lets a result tree fragment be given to. */
export const FRAGMENT_FUNCTIONS: readonly [string, StyleFunction][] = [
  "count",
  "sum",
  "name",
  "local-name",
  "namespace-uri",
].map((name) => {
  const core = CORE_FUNCTIONS.get(name) as FunctionDefinition;
  const compile: StyleFunction["compile"] = (call, c) => {
    if (call.args[0].type === "node-set") return core.compile(call, c);
    return core.compile({ ...call, args: [{ ...call, type: "node-set", signature: NODES_OR_FRAGMENT }] }, c);
  };
  return [name, { ...core, compile }];
});

/** The functions that XSLT 1.0 adds to XPath, but for those that ask what is available. */
export const XSLT_FUNCTIONS: ReadonlyMap<string, StyleFunction> = new Map(
  Object.entries<StyleFunction>({
    current: styleFunction({ least: 0, most: 0, returns: "node-set", needs: NEEDS_LOCALS }, (_, c) =>
      nodeOperand(c.readCurrent()),
    ),

    // A key may itself depend on global variables.
    key: styleFunction({ least: 2, most: 2, returns: "node-set", needs: NEEDS_TREE | NEEDS_TRANSFORM }, (call, c) => {
      const index = keyIndex(c, call);
      const values = c.operand(call.args[1]);
      let nodes: string;
      if (values.as === "node") {
        nodes = `${values.node} < 0 ? [] : ${index}.get(${stringValueCode(values)})`;
      } else {
        const isMany = values.as === "list" || values.as === "set" || values.as === "any";
        nodes = isMany ? `${index}.getEach(${asValue(c.code, values)})` : `${index}.get(${asString(c.code, values)})`;
      }
      return { as: "list", tree: c.focus.tree, nodes: c.code.constant(nodes, "nodes"), disjoint: false };
    }),

    document: styleFunction(
      { least: 1, most: 2, returns: "node-set", needs: NEEDS_TRANSFORM, nodeSets: [1] },
      ({ args }, c) => {
        const { place } = c.state;
        const ownUrl = place.tree.baseUrl(place.node);
        if (args.length === 1) for (const href of literalsOf(args[0])) noteFile(c.generation.stylesheet, href, ownUrl);
        const references = c.value(args[0]);
        const base = args.length === 1 ? "undefined" : setCode(c.code, store(c.code, c.nodes(args[1])));
        return {
          as: "set",
          code: c.code.awaited(`run.document(${references}, ${base}, ${quote(ownUrl)}, ${c.code.use(place)})`),
        };
      },
    ),

    "format-number": styleFunction({ least: 2, most: 3, returns: "string" }, ({ args, namespaces }, c) => {
      const parts = [c.number(args[0]), c.string(args[1])];
      const name = args.length === 2 ? '""' : nameArgument(c, args[2], namespaces);
      const symbols = `run.decimalFormat(${c.code.use(c.generation.stylesheet.decimalFormats)}, ${name})`;
      const formatter = c.code.use(new NumberFormatter(c.state.place));
      return { as: "string", code: `${formatter}.format(${parts.join(", ")}, ${symbols}, run)` };
    }),

    "generate-id": scalarFunction<StyleCompiler>(
      "string",
      [0, 1],
      (c, nodes) => ofFirstNode(c.code, c.nodes(nodes), ({ tree, node }) => `run.generateId(${tree}, ${node})`),
      { needs: NEEDS_TRANSFORM, nodeSets: [0] },
    ),

    "unparsed-entity-uri": scalarFunction<StyleCompiler>(
      "string",
      1,
      (c, name) => `(${c.focus.tree}.unparsedEntities?.get(${c.string(name)}) ?? "")`,
      { needs: NEEDS_TREE },
    ),

    "system-property": styleFunction({ least: 1, most: 1, returns: "any" }, ({ args, namespaces }, c) => ({
      as: "any",
      code: c.code.apply(systemProperty, nameArgument(c, args[0], namespaces)),
    })),
  }),
);

export const NODE_SET_FUNCTION: StyleFunction = styleFunction(
  { least: 1, most: 1, returns: "node-set" },
  ({ args }, c): Operand => {
    if (args[0].type === "node-set") return c.operand(args[0]);
    const source = c.code.use(c.state.place.tree.source);
    return { as: "set", code: c.code.constant(c.code.apply(asNodes, c.value(args[0]), source, "run"), "set") };
  },
);

export const OBJECT_TYPE_FUNCTION: StyleFunction = scalarFunction<StyleCompiler>("string", 1, (c, value) =>
  c.code.apply(typeName, c.value(value)),
);

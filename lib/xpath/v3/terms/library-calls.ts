// Calls of the functions in functions/: how each kind of argument is handed over, and the result taken back.

import type { ContextErrors, Definition } from "../../../runtime/xpath/v3/functions/define.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_ITEMS,
  atomicTypeOf,
  exactly,
  type ItemType,
  isOne,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { type AtomicType, DECIMAL, INTEGER, STRING } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { collationNamed } from "../../../runtime/xpath/v3/values/collations.js";
import { itemsOf, pack, unwrap, wrap, wrapAll } from "../../../runtime/xpath/v3/values/items.js";
import { toDecimal } from "../../../runtime/xpath/v3/values/numbers.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import type { Compiler } from "../../codegen/context.js";
import { reusing } from "../../codegen/reuse.js";
import { CALLS_FUNCTIONS, HAS_EFFECTS, NEEDS_TRANSFORM, needsOf } from "../../syntax.js";
import { parseSignatureType } from "../parser/types.js";
import { converted, ofOnlyItem, textOf } from "./conversions.js";
import { type Callee, type CallSite, completed, isWrittenInPlace } from "./function-items.js";
import { bareHoldingOf, boxed, type Held, itemHeld } from "./held.js";
import { contextTerm } from "./primaries.js";
import { eachItem, isStreamed, sequenceCode, type Term, term } from "./term.js";

const SUPPLIED: readonly string[] = ["static", "dynamic", "environment"];
const types = new Map<string, SequenceType>([["sequence", ANY_ITEMS]]);

function typeNamed(written: string): SequenceType {
  const type = types.get(written) ?? parseSignatureType(written === "collation" ? "xs:string" : written);
  types.set(written, type);
  return type;
}

/** The type whose values are handed over bare, if it is one. */
function concreteTypeOf(type: SequenceType): AtomicType | undefined {
  const atomic = atomicTypeOf(type);
  return atomic?.family === "abstract" ? undefined : atomic;
}

function argumentCode(c: Compiler, argument: Term, written: string, { context }: CallSite): string {
  const { code } = c;
  if (written === "sequence") return sequenceCode(c, argument);
  const type = typeNamed(written);
  const concrete = concreteTypeOf(type);
  const handOver = (item: Held): string => {
    if (concrete === undefined) return boxed(code, item);
    if (concrete === DECIMAL) return code.apply(toDecimal, boxed(code, item));
    return item.as === "any" ? code.apply(unwrap, item.code) : (item as { code: string }).code;
  };
  if (!type.mayBeMany) {
    const value = ofOnlyItem(c, argument, "undefined", handOver);
    return written === "collation" ? code.apply(collationNamed, value, `${code.use(context)}.baseUrl`) : value;
  }
  if (concrete === undefined && !isStreamed(argument)) return code.apply(itemsOf, sequenceCode(c, argument));
  const items = code.constant("[]", "items");
  eachItem(c, argument, (item) => code.line(`${items}.push(${handOver(item)});`));
  return items;
}

function resultItem(code: CodeWriter, value: string, item: ItemType): Held {
  const raw = bareHoldingOf(item);
  if (raw !== undefined) return { ...raw, code: value };
  const isBare = item.is === "atomic" && item.isExact && item.type !== INTEGER;
  return itemHeld(code, isBare ? code.apply(wrap, code.use(item.type), value) : value, item);
}

/** A function such as `sort` has only the effects of the functions that it is given. */
function effectsOfCalls({ parameters }: Definition, { unconverted }: CallSite): number {
  const taken = parameters.filter((written) => !SUPPLIED.includes(written));
  const isFunction = (written: string): boolean => written.startsWith("function(");
  const areKnown = unconverted?.every((given, index) => !isFunction(taken[index]) || isWrittenInPlace(given));
  return areKnown && taken.some(isFunction) ? CALLS_FUNCTIONS : HAS_EFFECTS;
}

function callTerm(definition: Definition, args: readonly Term[], site: CallSite): Term {
  const { parameters, implementation, calls, waits, creates } = definition;
  const declared = typeNamed(definition.result);
  const concrete = concreteTypeOf(declared);
  const sequence = concrete === undefined ? declared : { ...declared, item: exactly(concrete) };
  // The functions of the type "sequence" share structure, and take no longer for a long one.
  const mayScan = [...parameters, definition.result].some((written) => written.endsWith("*") || written.endsWith("+"));
  const invoke = (c: Compiler): string => {
    const { code } = c;
    const rest = [...args];
    const values = parameters.map((written) => {
      if (written === "static") return code.use(site.context);
      if (SUPPLIED.includes(written)) return written === "dynamic" ? "run" : "run.environment";
      const argument = rest.shift();
      if (argument !== undefined) return argumentCode(c, argument, written, site);
      return written === "collation" ? code.use(site.context.collation) : "undefined";
    });
    if (mayScan) code.scans++;
    if (waits) {
      if (definition.keepsArguments) code.line("run.requireLastAttempt();");
      const held = values.map((value) => code.hold(value)).join(", ");
      const result = code.awaited(`run.once(${code.use(implementation)}, ${held})`);
      return calls ? completed(code, `${result}(${held})`) : result;
    }
    const call = code.apply(implementation, ...values);
    return calls ? completed(code, call) : code.constant(call);
  };
  const dependsOnRun = parameters.includes("dynamic") || calls;
  const common = {
    sequence,
    parts: args,
    needs:
      (dependsOnRun ? NEEDS_TRANSFORM : 0) | (creates ? HAS_EFFECTS : calls ? effectsOfCalls(definition, site) : 0),
  };
  if (definition.result === "sequence") return term({ ...common, operand: (c) => ({ as: "any", code: invoke(c) }) });
  if (isOne(sequence)) return term({ ...common, operand: (c) => resultItem(c.code, invoke(c), sequence.item) });
  if (sequence.mayBeMany) {
    const packed = ({ code }: Compiler, values: string): string =>
      concrete === undefined || concrete === INTEGER || concrete === STRING
        ? code.apply(pack, values)
        : code.apply(wrapAll, code.use(concrete), values);
    return term({ ...common, operand: (c) => ({ as: "any", code: packed(c, invoke(c)) }) });
  }
  return term({
    ...common,
    each(c, visit): void {
      const { code: value } = reusing(c, common.needs | needsOf(args), () => ({ as: "any", code: invoke(c) }));
      c.code.when(`${value} !== undefined`, () => visit(resultItem(c.code, value, sequence.item)));
    },
  });
}

/** The context item in place of an argument that was left out. */
export function contextArgument(
  type: SequenceType,
  { focus }: CallSite,
  name: string,
  { absent, wrong }: ContextErrors = {},
): Term {
  return converted(contextTerm(focus, absent), type, role(`The context item for ${name}()`, wrong));
}

/** Undefined if the function does not take that many arguments. */
export function libraryCallee(definition: Definition, name: string, arity: number): Callee | undefined {
  const { defaultsTo } = definition;
  const taken = definition.parameters.filter((written) => !SUPPLIED.includes(written));
  const least = definition.least ?? taken.length - Number(taken.at(-1) === "collation" || defaultsTo !== undefined);
  if (arity < least || arity > taken.length) return undefined;
  const all = taken.map(typeNamed);
  return {
    parameters: all.slice(0, arity),
    result: typeNamed(definition.result),
    call(args, site): Term {
      if (defaultsTo === undefined || arity === all.length) return callTerm(definition, args, site);
      const last =
        defaultsTo === "string"
          ? textOf(contextTerm(site.focus))
          : contextArgument({ ...all[arity], mayBeEmpty: false }, site, name, definition.contextErrors);
      return callTerm(definition, [...args, last], site);
    },
  };
}

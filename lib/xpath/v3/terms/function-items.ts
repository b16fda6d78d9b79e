// Calls, function items, maps and arrays: sections 3.1.5 to 3.1.7, 3.2.2 and 3.11 of XPath 3.1.

import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { applyPartly, lookUp, mapOfDistinct } from "../../../runtime/xpath/v3/operators/function-items.js";
import { Closure, callFunction, role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ATOM, ANY_ITEMS, one, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ArrayItem } from "../../../runtime/xpath/v3/values/arrays.js";
import { itemsOf } from "../../../runtime/xpath/v3/values/items.js";
import type { QName } from "../../../xml/names.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import type { Compiler } from "../../codegen/context.js";
import { HAS_EFFECTS, NEEDS_FOCUS, NEEDS_TRANSFORM } from "../../syntax.js";
import { letTerm } from "./control.js";
import { converted, convertedCompatibly } from "./conversions.js";
import type { Held } from "./held.js";
import { type FocusType, reference, type TypedVariable, variableFor, variableOfType } from "./primaries.js";
import { sequenceCode, type Term, term } from "./term.js";

/** Where a call is written. */
export interface CallSite {
  /** The arguments as they were written, in a static call. */
  readonly unconverted?: readonly (Term | undefined)[];
  /** The call is made through a function item, which keeps the focus but not what XSLT adds to the context. */
  readonly isDynamic?: boolean;
  readonly context: StaticContext;
  readonly focus: FocusType | undefined;
}

/** A function that is known by name and number of arguments. */
export interface Callee {
  readonly parameters: readonly SequenceType[];
  readonly result: SequenceType;
  /** The arguments have the types in `parameters`. */
  call(args: readonly Term[], site: CallSite): Term;
}

function convertArguments(
  callee: Callee,
  name: QName,
  args: readonly (Term | undefined)[],
  { context }: CallSite,
): (Term | undefined)[] {
  const convertOne = context.isCompatible ? convertedCompatibly : converted;
  return args.map(
    (argument, index) =>
      argument && convertOne(argument, callee.parameters[index], role(`Argument ${index + 1} of ${name.qname}()`)),
  );
}

const writtenInPlace = new WeakSet<Term>();

/** Whether it is a function whose body is among its parts, and so known. */
export function isWrittenInPlace(given: Term | undefined): boolean {
  return given !== undefined && writtenInPlace.has(given);
}

export function functionItem(
  name: QName | undefined,
  parameters: readonly TypedVariable[],
  result: SequenceType,
  body: Term,
): Term {
  const types = parameters.map(({ sequence }) => sequence);
  const item = term({
    sequence: one({ is: "function", parameters: types, result }),
    parts: [body],
    operand(c): Held {
      const { code } = c;
      // A loop's position is a counter, which will have moved on by the time that the function is called.
      const inner =
        body.needs & NEEDS_FOCUS ? c.at({ ...c.focus, position: code.constant(c.focus.position, "position") }) : c;
      const names = parameters.map(() => code.name("argument"));
      const closure = code.closure(names, () => {
        code.tick();
        for (const [index, parameter] of parameters.entries()) c.bind(parameter, { as: "any", code: names[index] });
        code.line(`return ${sequenceCode(inner, body)};`);
      });
      const made = `new ${code.use(Closure)}(${name === undefined ? "undefined" : code.use(name)}, ${code.use(types)}, ${code.use(result)}, ${closure})`;
      return { as: "any", code: code.constant(made) };
    },
  });
  writtenInPlace.add(item);
  return item;
}

/** `name#arity` */
export function namedReference(callee: Callee, name: QName, site: CallSite): Term {
  const parameters = callee.parameters.map((type) => variableOfType("", type));
  return functionItem(
    name,
    parameters,
    callee.result,
    callee.call(parameters.map(reference), { ...site, isDynamic: true }),
  );
}

/** An undefined argument is a placeholder, which makes this a partial application. */
export function staticCall(callee: Callee, name: QName, given: readonly (Term | undefined)[], site: CallSite): Term {
  const args = convertArguments(callee, name, given, site);
  if (!args.includes(undefined)) return callee.call(args as Term[], { ...site, unconverted: given });
  const variables = args.map((argument, index) =>
    argument === undefined ? variableOfType("", callee.parameters[index]) : variableFor("", argument),
  );
  const open = variables.filter((_, index) => args[index] === undefined);
  const partial = functionItem(undefined, open, callee.result, callee.call(variables.map(reference), site));
  return args.reduceRight<Term>(
    (body, argument, index) => (argument === undefined ? body : letTerm(variables[index], argument, body)),
    partial,
  );
}

/** Code for the result of a `Call`, or of a value that stands in for one. */
export function completed(code: CodeWriter, call: string): string {
  return code.constant(code.isResumable ? `yield ${call}` : `run.goDeeper(${call})`);
}

export function dynamicCall(given: Term, args: readonly (Term | undefined)[]): Term {
  const callee = converted(given, one({ is: "function" }), role("What is called"));
  const { item } = callee.sequence;
  const isPartial = args.includes(undefined);
  const isLookUp = item.is === "map" || item.is === "array";
  return term({
    sequence: isPartial ? one({ is: "function" }) : (item.is === "function" && item.result) || ANY_ITEMS,
    parts: [callee, ...args.filter((argument) => argument !== undefined)],
    needs: isLookUp ? 0 : NEEDS_TRANSFORM | HAS_EFFECTS,
    operand(c): Held {
      const target = sequenceCode(c, callee);
      const list = `[${args.map((argument) => (argument === undefined ? "undefined" : sequenceCode(c, argument))).join(", ")}]`;
      const call = c.code.apply(isPartial ? applyPartly : callFunction, target, list);
      return { as: "any", code: isPartial || isLookUp ? c.code.constant(call) : completed(c.code, call) };
    },
  });
}

function valueTerm(
  sequence: SequenceType,
  parts: readonly Term[],
  write: (code: CodeWriter, values: string[]) => string,
): Term {
  const operand = (c: Compiler): Held => ({
    as: "any",
    code: c.code.constant(
      write(
        c.code,
        parts.map((part) => sequenceCode(c, part)),
      ),
    ),
  });
  return term({ sequence, parts, operand });
}

export function mapConstructor(entries: readonly (readonly [key: Term, value: Term])[]): Term {
  const parts = entries.flatMap(([key, value]) => [
    converted(key, one(ANY_ATOM), role("The key of a map entry")),
    value,
  ]);
  return valueTerm(one({ is: "map" }), parts, (code, values) =>
    code.apply(
      mapOfDistinct,
      `[${entries.map((_, index) => `{ key: ${values[2 * index]}, value: ${values[2 * index + 1]} }`).join(", ")}]`,
    ),
  );
}

export function squareArray(members: readonly Term[]): Term {
  return valueTerm(
    one({ is: "array" }),
    members,
    (code, values) => `new ${code.use(ArrayItem)}([${values.join(", ")}])`,
  );
}

export function curlyArray(content: Term): Term {
  return valueTerm(
    one({ is: "array" }),
    [content],
    (code, [value]) => `new ${code.use(ArrayItem)}(${code.apply(itemsOf, value)})`,
  );
}

/** `?`. Without a key it is `?*`. */
export function lookup(source: Term, key: Term | undefined): Term {
  return valueTerm(ANY_ITEMS, key === undefined ? [source] : [source, key], (code, values) => {
    if (key === undefined) code.scans++;
    return code.apply(lookUp, ...values);
  });
}

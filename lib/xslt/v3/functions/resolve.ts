// This folder has the functions that XSLT 3.0 adds to XPath, and a stylesheet's own. This file finds the one that a
// call names.

import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { define } from "../../../runtime/xpath/v3/functions/define.js";
import {
  ANY_ITEMS,
  ANY_NODE,
  many,
  ONE_BOOLEAN,
  ONE_DOUBLE,
  ONE_STRING,
  optional,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { type AtomicItem, EMPTY, unwrap } from "../../../runtime/xpath/v3/values/items.js";
import type { ValueType } from "../../../runtime/xpath/values.js";
import { fromHostValue, toHostValue } from "../../../runtime/xslt/v3/host-values.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { QName } from "../../../xml/names.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { type Expression, NEEDS_FOCUS, NEEDS_TRANSFORM, type Signature } from "../../../xpath/syntax.js";
import { standardFunction, suggestFunction } from "../../../xpath/v3/standard-functions.js";
import { type Callee, type CallSite, namedReference } from "../../../xpath/v3/terms/function-items.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { DYNAMIC_EVALUATE, isHostFunction, resolveFunction as resolveIn10 } from "../../codegen/function-table.js";
import { callChosenUnit, Generation, type Unit } from "../../codegen/unit.js";
import { Scope as Scope10 } from "../../read/scope.js";
import { expressionUnit } from "../instructions/evaluate.js";
import { inStylesheet } from "../instructions/statements.js";
import { asUnsupported, type Element } from "../read/element.js";
import { HIDDEN, Scope } from "../read/scope.js";
import { RESERVED_NAMESPACES } from "../read/vocabulary.js";
import { compiled, plain, type XsltFunction } from "./callee.js";
import { dynamicEvaluate, exsltCallee } from "./exslt.js";
import { guardingReferences } from "./remote-references.js";
import { stylesheetCallee } from "./stylesheet-functions.js";
import { BARRED_FROM_PATTERNS, nameArgument, PROCESSOR_FUNCTIONS, RUNNING_FUNCTIONS } from "./xslt-functions.js";

/** saxon-js has functions in these, and we have none. */
const SAXON_NAMESPACES = /^http:\/\/(?:saxon\.sf\.net\/$|saxonica\.com\/ns\/)/;
const READS_DOCUMENTS: readonly string[] = ["doc", "collection"];
/** No function has more, other than concat(). */
const ARITIES: readonly number[] = Array.from({ length: 21 }, (_, arity) => arity);

const TYPES_OF_10: Readonly<Record<ValueType, SequenceType>> = {
  string: ONE_STRING,
  number: ONE_DOUBLE,
  boolean: ONE_BOOLEAN,
  "node-set": many(ANY_NODE),
  any: ANY_ITEMS,
};

/** A function of EXSLT, of msxsl or of the application, through 1.0's code for it. */
function foreignCallee(signature: Signature, { uri, local, qname }: QName, arity: number, scope: Scope): Callee {
  const result = TYPES_OF_10[signature.returns];
  const call = (given: readonly Term[], { context }: CallSite): Term => {
    if (isHostFunction(signature)) scope.compilation.effects++;
    const args = given.map((argument) =>
      term({
        sequence: ANY_ITEMS,
        parts: [argument],
        operand: (c) => ({ as: "any", code: c.code.apply(toHostValue, sequenceCode(c, argument), "run.limits") }),
      }),
    );
    const inner: Expression = {
      is: "call",
      type: signature.returns,
      needs: signature.needs,
      name: qname,
      uri,
      local,
      signature,
      args,
      namespaces: context.namespaces,
      codeIfMissing: context.isCompatible ? "XTDE1425" : "XPST0017",
    };
    const operand = (c: Compiler): Held => {
      // Where the context item is no node, the function's context node is where the transform started.
      const tree = c.code.constant(`${c.focus.tree} ?? run.start.tree`, "tree");
      const held = c
        .at({
          tree,
          node: c.code.constant(`${c.focus.tree} ? ${c.focus.node} : run.start.node`, "node"),
          position: "1",
          size: "1",
        })
        .operand(inner);
      return held.as === "any" ? { as: "any", code: c.code.constant(c.code.apply(fromHostValue, held.code)) } : held;
    };
    return term({
      sequence: result,
      parts: args,
      needs: signature.needs,
      isOrdered: signature.returns === "node-set",
      operand,
    });
  };
  return { parameters: new Array<SequenceType>(arity).fill(ANY_ITEMS), result, call };
}

/** A function that is known before the transform runs. The application's are not. */
function knownFunction(name: QName, arity: number, scope: Scope, at: Element): Callee | undefined {
  const { stylesheet, compilation } = scope;
  const { uri, local } = name;
  const declared = compilation.functions.get(`${name.expanded}#${arity}`);
  if (declared !== undefined)
    return (declared.at as Element).xsl === "" ? exsltCallee(declared, arity) : stylesheetCallee(declared);
  if (name.expanded === DYNAMIC_EVALUATE) return arity === 1 ? dynamicEvaluate(scope, at) : undefined;
  if (uri === FUNCTION_NAMESPACE) {
    const own =
      (compilation.isStatic ? undefined : RUNNING_FUNCTIONS.get(local)) ??
      PROCESSOR_FUNCTIONS.get(local) ??
      BY_NAME.get(local);
    if (own !== undefined) return own(arity, scope, at);
    if (local === "stream-available") return knownFunction(new QName("doc-available", uri), arity, scope, at);
    // Whether the stylesheet that it runs has regular expressions is not known yet.
    if (local === "transform") stylesheet.needsWatchdog = true;
    if (READS_DOCUMENTS.includes(local)) stylesheet.readsDocuments = true;
  }
  if (uri === "" || RESERVED_NAMESPACES.includes(uri)) {
    const callee = standardFunction(uri, local, arity, ({ isWatched }) => {
      if (isWatched) stylesheet.needsWatchdog = true;
    });
    return uri === FUNCTION_NAMESPACE ? guardingReferences(local, callee) : callee;
  }
  const signature = signatureIn10(name, scope);
  return isHostFunction(signature) || arity < signature.least || arity > signature.most
    ? undefined
    : foreignCallee(signature, name, arity, scope);
}

function signatureIn10({ uri, local }: QName, { stylesheet }: Scope): Signature {
  return resolveIn10(uri, local, new Scope10(stylesheet, resolveIn10)) as Signature;
}

function isApplications(name: QName, scope: Scope): boolean {
  return (
    name.uri !== "" &&
    !RESERVED_NAMESPACES.includes(name.uri) &&
    !scope.compilation.isStatic &&
    isHostFunction(signatureIn10(name, scope))
  );
}

function functionLookup([name, arity]: readonly Term[], { context, focus }: CallSite, scope: Scope, at: Element): Term {
  scope.stylesheet.needsWatchdog = true;
  const units = new Map<string, Unit | undefined>();
  const unitFor = (nameItem: AtomicItem, arityItem: AtomicItem): Unit | undefined => {
    const [wanted, count] = [unwrap<QName>(nameItem), Number(unwrap(arityItem))];
    const id = `${wanted.prefix} ${wanted.expanded}#${count}`;
    const callee = units.has(id)
      ? undefined
      : knownFunction(wanted, count, new Scope(scope.compilation, undefined), at);
    if (callee !== undefined)
      units.set(
        id,
        expressionUnit(
          Generation.of(scope.stylesheet),
          at,
          "function item",
          namedReference(callee, wanted, { context, focus }),
        ),
      );
    return units.get(id);
  };
  const operand = (compiler: Compiler): Held => {
    const c = inStylesheet(compiler);
    const { code } = c;
    const unit = code.constant(code.apply(unitFor, sequenceCode(c, name), sequenceCode(c, arity)), "unit");
    return {
      as: "any",
      code: code.constant(
        `${unit} === undefined ? ${code.use(EMPTY)} : ${callChosenUnit(code, unit, c.focusArguments)}`,
      ),
    };
  };
  return term({
    sequence: optional({ is: "function" }),
    parts: [name, arity],
    needs: NEEDS_FOCUS | NEEDS_TRANSFORM,
    operand,
  });
}

/** The two functions that take the name of another. */
const BY_NAME: ReadonlyMap<string, XsltFunction> = new Map([
  ["function-lookup", compiled(["xs:QName", "xs:integer"], "function(*)?", functionLookup)],
  [
    "function-available",
    plain("function-available", (scope, at) =>
      define(
        ["dynamic", "xs:string", "xs:integer"],
        "xs:boolean",
        (run, text, arity) => {
          const name = nameArgument(text, at, "XTDE1400", FUNCTION_NAMESPACE);
          if (
            (arity === undefined ? ARITIES : [Number(arity)]).some(
              (count) => knownFunction(name, count, scope, at) !== undefined,
            )
          )
            return true;
          return isApplications(name, scope) && (run as Run3).hasHostFunction(name.uri, name.local);
        },
        { least: 1 },
      ),
    ),
  ],
]);

/** Gives the function, or says why there is none. A name that nothing defines is taken to be the application's. */
export function resolveFunction(name: QName, arity: number, scope: Scope, at: Element): Callee | string {
  const barred = name.uri === FUNCTION_NAMESPACE && scope.find(HIDDEN.pattern) && BARRED_FROM_PATTERNS.get(name.local);
  if (barred) at.refuse(barred, `A pattern cannot call ${name.local}().`);
  const known = knownFunction(name, arity, scope, at);
  if (known !== undefined) return known;
  if (SAXON_NAMESPACES.test(name.uri))
    scope.compilation.lacks.push(asUnsupported(at.error("XPST0017", `${name.qname}() is a function of Saxon's.`)));
  const others = ARITIES.filter((count) => knownFunction(name, count, scope, at) !== undefined);
  if (others.length > 0)
    return `${name.qname}() takes ${others.length > 5 ? `${others[0]} to 10,000` : others.join(" or ")} arguments, but is given ${arity}.`;
  if (isApplications(name, scope) && arity <= 1000)
    return foreignCallee(signatureIn10(name, scope), name, arity, scope);
  return `There is no function ${name.qname}().${suggestFunction(name.uri, name.local)}`;
}

// This folder has the functions that XSLT 3.0 adds to XPath, and a stylesheet's own. This file finds the one that a
// call names.

import { didYouMean } from "../../../base/text/suggest.js";
import type { DynamicContext, StaticContext } from "../../../runtime/xpath/v3/context.js";
import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { define } from "../../../runtime/xpath/v3/functions/define.js";
import {
  ANY_ITEMS,
  ANY_NODE,
  many,
  ONE_BOOLEAN,
  ONE_DOUBLE,
  ONE_STRING,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { MapItem } from "../../../runtime/xpath/v3/values/maps.js";
import type { ValueType } from "../../../runtime/xpath/values.js";
import { fromHostValue, toHostValue } from "../../../runtime/xslt/v3/host-values.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { QName } from "../../../xml/names.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import type { Expression, Signature } from "../../../xpath/syntax.js";
import { standardFunction, standardNames } from "../../../xpath/v3/standard-functions.js";
import type { Callee, CallSite } from "../../../xpath/v3/terms/function-items.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { libraryCallee } from "../../../xpath/v3/terms/library-calls.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { needingCompiler } from "../../codegen/compiler-calls.js";
import {
  DYNAMIC_EVALUATE,
  isHostFunction,
  resolveFunction as resolveIn10,
} from "../../codegen/functions/function-table.js";
import { Scope as Scope10 } from "../../read/scope.js";
import { asUnsupported, type Element } from "../read/element.js";
import { HIDDEN, type Scope } from "../read/scope.js";
import { RESERVED_NAMESPACES } from "../read/vocabulary.js";
import { ARITIES, functionAvailable, functionLookup } from "./by-name.js";
import type { XsltFunction } from "./callee.js";
import { notingFiles } from "./documents.js";
import { dynamicEvaluate, exsltCallee } from "./exslt.js";
import { guardingReferences } from "./remote-references.js";
import { stylesheetCallee } from "./stylesheet-functions.js";
import { BARRED_FROM_PATTERNS, PROCESSOR_FUNCTIONS, RUNNING_FUNCTIONS } from "./xslt-functions.js";

/** saxon-js has functions in these, and we have none. */
const SAXON_NAMESPACES = /^http:\/\/(?:saxon\.sf\.net\/$|saxonica\.com\/ns\/)/;
const READS_FILE = /^(?:doc|doc-available|json-doc|unparsed-text(?:-lines|-available)?)$/;
const READS_DOCUMENTS: readonly string[] = ["doc", "collection"];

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
      REFLECTIVE_FUNCTIONS.get(local);
    if (own !== undefined) return own(arity, scope, at);
    if (local === "stream-available") return knownFunction(new QName("doc-available", uri), arity, scope, at);
    if (READS_DOCUMENTS.includes(local)) stylesheet.readsDocuments = true;
  }
  if (uri === "" || RESERVED_NAMESPACES.includes(uri)) {
    const callee = standardFunction(uri, local, arity, ({ isWatched }) => {
      if (isWatched) stylesheet.needsWatchdog = true;
    });
    if (uri !== FUNCTION_NAMESPACE) return callee;
    return guardingReferences(local, READS_FILE.test(local) ? notingFiles(scope, callee) : callee);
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

/** `transform()` compiles the stylesheet that it is given. */
const transform: XsltFunction = (arity, { stylesheet, compilation }, at) => {
  // Whether that stylesheet has regular expressions is not known yet.
  stylesheet.needsWatchdog = true;
  const run = needingCompiler(
    { what: "transform()", at },
    (caller: DynamicContext, from: StaticContext, options: MapItem) =>
      compilation.transform(options, from, (caller as Run3).asCaller()),
  );
  const traits = { waits: true, keepsArguments: true, creates: true };
  return libraryCallee(define(["dynamic", "static", "map(*)"], "map(*)", run, traits), "transform", arity);
};

/** The functions that ask the compiler for other code. */
const REFLECTIVE_FUNCTIONS: ReadonlyMap<string, XsltFunction> = new Map([
  ["transform", transform],
  ["function-lookup", functionLookup(knownFunction)],
  ["function-available", functionAvailable(knownFunction, ownNames)],
]);

function ownNames(): string[] {
  return [
    "stream-available",
    ...RUNNING_FUNCTIONS.keys(),
    ...PROCESSOR_FUNCTIONS.keys(),
    ...REFLECTIVE_FUNCTIONS.keys(),
  ];
}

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
  return `There is no function ${name.qname}().${didYouMean(name.local, standardNames(name.uri))}`;
}

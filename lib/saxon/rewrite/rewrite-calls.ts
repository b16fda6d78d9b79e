import { MSXSL_NAMESPACE } from "../../runtime/namespaces.js";
import { expandedName, splitQName } from "../../xml/names.js";
import { hostCall, type RewriteContext } from "./call-sites.js";
import { standardBody } from "./rewrite-reads.js";
import { type Call, callsInExpression, splitTemplate } from "./scan-calls.js";

const FUNCTIONS_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
const MOST_ARGUMENTS = 256;
const XS = "Q{http://www.w3.org/2001/XMLSchema}";
const BUILT_IN =
  /^http:\/\/(?:www\.w3\.org\/(?:2005\/xpath-functions|2001\/XMLSchema$)|saxonica\.com\/ns\/|saxon\.sf\.net\/$)/;
const NODE_SET: readonly string[] = [`{${MSXSL_NAMESPACE}}node-set`, "{http://exslt.org/common}node-set"];

function resolveName(name: string, { lookup }: RewriteContext): { uri: string | undefined; local: string } {
  const braced = /^Q\{(.*)\}(.*)$/s.exec(name);
  if (braced !== null) return { uri: braced[1], local: braced[2] };
  const [prefix, local] = splitQName(name);
  return { uri: prefix === "" ? FUNCTIONS_NAMESPACE : lookup(prefix), local };
}

function isHostFunction(uri: string | undefined, local: string, { defined }: RewriteContext): uri is string {
  return uri !== undefined && !BUILT_IN.test(uri) && !defined.has(expandedName(uri, local));
}

interface Edit {
  start: number;
  end: number;
  text: string;
}

/** An inline function takes the place of the name, which suits plain calls, arrows and references alike. */
function editFor(call: Call, expression: string, context: RewriteContext): Edit | undefined {
  const { start, end, close, arity } = call;
  // A reference such as f#1000000000 must not make us write that many arguments.
  if (close === undefined && arity > MOST_ARGUMENTS) return undefined;
  const { uri, local } = resolveName(call.name, context);
  const args = Array.from({ length: arity }, (_, index) => `$a${index}`);
  const replace = (body: string): Edit => ({ start, end, text: `(function(${args.join(", ")}) { ${body} })` });
  if (isHostFunction(uri, local, context)) {
    if (NODE_SET.includes(expandedName(uri, local)) && arity === 1) return replace("$a0");
    const result = hostCall(context.addSite({ kind: "call", uri, local }), args);
    return replace(
      `${result} ! (if (. instance of ${XS}double and abs(.) lt 1e15 and . eq floor(.)) then ${XS}integer(.) else .)`,
    );
  }
  if (uri !== FUNCTIONS_NAMESPACE) return undefined;
  const literal = /^\s*\(\s*(["'])([^"']*)\1\s*(?:,\s*\d+\s*)?$/.exec(expression.slice(end, close ?? end))?.[2];
  if (local === "function-available" && literal !== undefined && close !== undefined) {
    const asked = resolveName(literal.trim(), context);
    if (!isHostFunction(asked.uri, asked.local, context)) return undefined;
    if (NODE_SET.includes(expandedName(asked.uri, asked.local))) return { start, end: close + 1, text: "true()" };
    return {
      start,
      end: close + 1,
      text: hostCall(context.addSite({ kind: "available", uri: asked.uri, local: asked.local })),
    };
  }
  // A pattern may start with doc('…'), and would not take anything else there.
  if (local === "doc" && literal !== undefined && !/^(?:https?:|~)/i.test(literal)) {
    if (context.password !== undefined) context.addSite({ kind: "literal", href: literal });
    return undefined;
  }
  // A reference to it reads nothing, and keeps its name and signature.
  if (local === "resolve-uri" && close === undefined) return undefined;
  if (arity === 0 && close !== undefined && (local === "base-uri" || local === "document-uri")) {
    return { start, end: close + 1, text: `(function($a0) { ${standardBody(local, ["$a0"], context)} })(.)` };
  }
  const body = standardBody(local, args, context);
  return body === undefined ? undefined : replace(body);
}

/** Sends an expression's calls of application functions, and its reads, to the application. */
export function rewriteExpression(expression: string, context: RewriteContext): string {
  let rewritten = "";
  let done = 0;
  for (const call of callsInExpression(expression)) {
    const edit = editFor(call, expression, context);
    if (edit === undefined) continue;
    rewritten += expression.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return rewritten + expression.slice(done);
}

export function rewriteTemplate(template: string, context: RewriteContext): string {
  return splitTemplate(template)
    .map((part, index) => (index % 2 === 0 ? part : `{${rewriteExpression(part, context)}}`))
    .join("");
}

/** A value template as an expression that gives the same string. */
export function templateAsExpression(template: string): string {
  const parts = splitTemplate(template).map((part, index) =>
    index % 2 === 0
      ? `'${part.replace(/([{}])\1/g, "$1").replaceAll("'", "''")}'`
      : `string-join(data((${part})) ! string(), ' ')`,
  );
  return `string-join((${parts.join(", ")}))`;
}

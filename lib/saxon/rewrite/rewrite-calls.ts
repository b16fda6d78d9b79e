import { MSXSL_NAMESPACE } from "../../stylesheet/namespaces.js";
import { expandedName, splitQName } from "../../xml/names.js";
import type { TreeNode } from "../../xml/tree.js";
import { HOST_FUNCTION } from "../bridge/saxon-process.js";
import { type Call, callsInExpression, splitTemplate } from "./scan-calls.js";

/** What a generated call asks of the application. */
export type Request =
  | { kind: "call" | "available"; uri: string; local: string }
  | { kind: "text" | "collection" | "locale" | "locate" | "announce" | "raw-marker" }
  | { kind: "result-document"; attributes: string[] };

export type HostCallSite = Request & { readonly element?: TreeNode };

export interface RewriteContext {
  lookup(prefix: string): string | undefined;
  /** The expanded names of the stylesheet's own functions. */
  readonly defined: ReadonlySet<string>;
  /** Registers a request, and gives its number. */
  addSite(request: Request): number;
}

const FUNCTIONS_NAMESPACE = "http://www.w3.org/2005/xpath-functions";
const XS = "Q{http://www.w3.org/2001/XMLSchema}";
const BUILT_IN =
  /^http:\/\/(?:www\.w3\.org\/(?:2005\/xpath-functions|2001\/XMLSchema$)|saxonica\.com\/ns\/|saxon\.sf\.net\/$)/;
const NODE_SET: readonly string[] = [`{${MSXSL_NAMESPACE}}node-set`, "{http://exslt.org/common}node-set"];

/** saxon-js refuses to read http synchronously, and hands any scheme that it does not know to our file system. */
export function disguise(url: string): string {
  return url.replace(/^https?:/i, "x-$&");
}

export function undisguise(url: string): string {
  return url.replace(/^x-(?=https?:)/i, "");
}

export function hostCall(site: number, args: readonly string[] = []): string {
  return `Q{http://saxonica.com/ns/globalJS}${HOST_FUNCTION}(${[site, ...args].join(", ")})`;
}

/** saxon-js resolves relative references itself. Others are the application's to resolve, and to refuse. */
function readable(base: string, { addSite }: RewriteContext): string {
  const located = hostCall(addSite({ kind: "locate" }), ["string()", `string(${base})`]);
  return `$a0 ! (if (matches(string(), '^\\s*([^/]*:|~/)')) then ${located} else .)`;
}

function undisguised(call: string): string {
  return `${call} ! ${XS}anyURI(replace(., '^x-(https?:)', '$1'))`;
}

/** The body that stands in for a standard function which reads or names a resource. */
function standardBody(local: string, args: string[], context: RewriteContext): string | undefined {
  const { addSite } = context;
  const text = (encoding: string = "''"): string =>
    `$a0 ! string(${hostCall(addSite({ kind: "text" }), ["string()", "string(static-base-uri())", encoding])})`;
  const members = (): string =>
    `${hostCall(addSite({ kind: "collection" }), [`string(${args[0] ?? "''"})`, "string(static-base-uri())"])}`;
  if (args.length === 0 && !["collection", "uri-collection", "static-base-uri"].includes(local)) return undefined;
  switch (local) {
    case "doc":
    case "doc-available":
      return `${local}(${readable("static-base-uri()", context)})`;
    case "document": {
      const base =
        args.length > 1 ? "base-uri($a1[1])" : "if (. instance of node()) then base-uri(.) else static-base-uri()";
      return `document(${[readable(base, context), ...args.slice(1)].join(", ")})`;
    }
    case "unparsed-text":
      return text(args[1]);
    case "unparsed-text-lines":
      return `tokenize(${text(args[1])}, '\\r\\n|\\r|\\n')[position() lt last() or . ne '']`;
    case "unparsed-text-available":
      return `exists($a0) and ${hostCall(addSite({ kind: "text" }), ["string($a0)", "string(static-base-uri())", args[1] ?? "''", "true()"])}`;
    case "json-doc":
      return `parse-json(${[text(), ...args.slice(1)].join(", ")})`;
    case "collection":
      return `${members()} ! doc(string())`;
    case "uri-collection":
      return `${members()} ! ${XS}anyURI(.)`;
    case "base-uri":
    case "static-base-uri":
      return undisguised(`${local}(${args.join()})`);
    case "document-uri":
      // The principal document reaches saxon-js as text, and so has a base URI only.
      return undisguised("$a0[. instance of document-node()] ! (document-uri(.), base-uri(.))[1]");
    default:
      return undefined;
  }
}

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
  if (local === "doc" && literal !== undefined && !/^(?:https?:|~)/i.test(literal)) return undefined;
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

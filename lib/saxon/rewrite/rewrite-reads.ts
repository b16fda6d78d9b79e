// XPath that stands in for the standard functions which read or name a resource. Their arguments are $a0, $a1 and so on.
import { withTrueUrls } from "../saxon-urls.js";
import { hostCall, type ReadKind, type RewriteContext } from "./call-sites.js";

/** The expressions for the parts of a `Reference` (bridge/resources.ts). */
interface ReferenceParts {
  href?: string;
  base?: string;
  /** Gives the node that the base comes from, if any. */
  baseNode?: string;
  encoding?: string;
}

/** The URL of the document that holds an item, which no `xml:base` can change. It is empty for all but nodes. */
function originOf(item: string): string {
  return `string((${item})[. instance of node()][1] ! base-uri(root(.)))`;
}

function isFromRemote(item: string): string {
  return `starts-with(${originOf(item)}, 'x-http')`;
}

export function askToRead(kind: ReadKind, context: RewriteContext, parts: ReferenceParts = {}): string {
  const { href = ".", base = "static-base-uri()", baseNode, encoding = "''" } = parts;
  return hostCall(context.addSite({ kind }), [
    `'${context.password ?? ""}'`,
    `string(${href})`,
    `string(${base})`,
    /^(?:\.|\$a0)$/.test(href) ? originOf(href) : "''",
    baseNode === undefined ? "''" : originOf(baseNode),
    encoding,
  ]);
}

/** saxon-js resolves a plain relative reference itself. Others are the application's to resolve, and to refuse. */
function located(context: RewriteContext, parts: ReferenceParts = {}): string {
  const ask = askToRead("locate", context, parts);
  if (context.password !== undefined) return `$a0 ! ${ask}`;
  const tests = ["matches(string(), '^\\s*([^/]*:|~/|\\\\\\\\)')", isFromRemote(".")];
  if (parts.baseNode !== undefined) tests.push(isFromRemote(parts.baseNode));
  return `$a0 ! (if (${tests.join(" or ")}) then ${ask} else .)`;
}

export function standardBody(local: string, args: string[], context: RewriteContext): string | undefined {
  const text = (encoding?: string): string => `$a0 ! string(${askToRead("text", context, { encoding })})`;
  const members = (): string => askToRead("collection", context, { href: args[0] ?? "''" });
  if (args.length === 0 && !["collection", "uri-collection", "static-base-uri"].includes(local)) return undefined;
  switch (local) {
    case "doc":
      return `doc(${located(context)})`;
    case "doc-available":
      return `doc-available(($a0 ! ${askToRead("document-available", context)})[. ne ''])`;
    case "document": {
      const parts =
        args.length > 1
          ? { base: "base-uri($a1[1])", baseNode: "$a1" }
          : { base: "if (. instance of node()) then base-uri(.) else static-base-uri()", baseNode: "." };
      return `document(${[located(context, parts), ...args.slice(1)].join(", ")})`;
    }
    case "unparsed-text":
      return text(args[1]);
    case "unparsed-text-lines":
      return `tokenize(${text(args[1])}, '\\r\\n|\\r|\\n')[position() lt last() or . ne '']`;
    case "unparsed-text-available":
      return `exists($a0) and ${askToRead("text-available", context, { href: "$a0", encoding: args[1] })}`;
    case "json-doc":
      return `parse-json(${[text(), ...args.slice(1)].join(", ")})`;
    case "collection":
      return `${members()} ! doc(string())`;
    case "uri-collection":
      return `${members()} ! Q{http://www.w3.org/2001/XMLSchema}anyURI(.)`;
    case "resolve-uri": {
      // Naming a local file is harmless, so the application only notes who did, and refuses if it is then read.
      const base = args[1] ?? "static-base-uri()";
      const note = askToRead("named-remotely", context, { href: "$a0", base });
      const isRemote = `matches(string(${base}), '^(x-)?https?:', 'i') or ${isFromRemote("$a0")}`;
      const resolved = `resolve-uri(${args.join()})`;
      return withTrueUrls(`${resolved}[if (matches(., '^\\s*file:', 'i') and (${isRemote})) then ${note} else true()]`);
    }
    case "base-uri": {
      // The application refuses an xml:base that makes a remote document local.
      const check = askToRead("locate", context, { href: "string()", base: originOf("$a0") });
      const isSuspect = `${isFromRemote("$a0")} and not(matches(., '^(x-)?https?:'))`;
      return withTrueUrls(`base-uri(${args.join()})[if (${isSuspect}) then ${check} ne '' else true()]`);
    }
    case "static-base-uri":
      return withTrueUrls(`static-base-uri(${args.join()})`);
    case "document-uri":
      // The principal document reaches saxon-js as text, and so has a base URI only.
      return withTrueUrls("$a0[. instance of document-node()] ! (document-uri(.), base-uri(.))[1]");
    default:
      return undefined;
  }
}

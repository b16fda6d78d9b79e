// Chapter 6 of Functions and Operators. JavaScript's URL class will not do: it rewrites what it resolves.

import { excerpt } from "../../../../base/errors.js";
import { replaceEach } from "../../../../base/string-builder.js";
import { percentEncoded } from "../../../../base/text/bytes.js";
import { checkOutputSize } from "../../../../output/text-buffer.js";
import type { StaticContext } from "../context.js";
import { fail } from "../values/errors.js";
import { type Definition, define, type FunctionTable } from "./define.js";

/** Each has its own delimiter, and is "" if it is absent. */
interface UriParts {
  readonly scheme: string;
  readonly authority: string;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/** RFC 3986, appendix B. Spaces and letters beyond ASCII pass, as in XML's own references. */
export function parseUri(text: string): UriParts | undefined {
  const [, scheme = "", authority = "", path, query = "", fragment = ""] =
    /^([a-zA-Z][a-zA-Z\d+.-]*:)?(\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?(#[^#]*)?$/.exec(text) ?? [];
  if (path === undefined || /%(?![\da-f]{2})/i.test(text) || (scheme === "" && /^[^/]*:/.test(path))) return undefined;
  return { scheme, authority, path, query, fragment };
}

/** RFC 3986, section 5.2.4. */
function withoutDots(path: string): string {
  const segments = path.split("/");
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === ".." && kept.length > Number(path.startsWith("/"))) kept.pop();
    if (segment !== "." && segment !== "..") kept.push(segment);
  }
  return kept.join("/") + (/^\.\.?$/.test(segments.at(-1) as string) ? "/" : "");
}

/** RFC 3986, section 5.2.2. */
export function resolveUri(reference: string, baseUri: string): string {
  const relative = parseUri(reference) ?? fail("FORG0002", `${excerpt(reference)} is not a URI.`);
  if (relative.scheme !== "") return reference;
  const base = parseUri(baseUri);
  if (!base?.scheme || base.fragment !== "" || (base.authority === "" && !base.path.includes("/"))) {
    return fail(
      "FORG0002",
      `${excerpt(baseUri)} cannot be a base URI: it must be absolute, with a path and no fragment.`,
    );
  }
  const { authority, path, query, fragment } = relative;
  const start = base.scheme + (authority || base.authority);
  if (authority === "" && path === "") return start + base.path + (query || base.query) + fragment;
  const folder = authority !== "" || path[0] === "/" ? "" : base.path.slice(0, base.path.lastIndexOf("/") + 1) || "/";
  return start + withoutDots(folder + path) + query + fragment;
}

function resolveFrom({ baseUrl }: StaticContext, reference: string | undefined, base?: string): string | undefined {
  if (reference === undefined) return undefined;
  if (base === undefined && baseUrl === "" && !parseUri(reference)?.scheme)
    fail("FONS0005", "There is no base URI here.");
  return resolveUri(reference, base ?? baseUrl);
}

function escaper(unsafe: RegExp): Definition {
  return define(["environment", "xs:string?"], "xs:string", (environment, text = "") => {
    let { length } = text;
    // The escapes are added up on the way, since they can take nine times the room of the text.
    return replaceEach(text, unsafe, (run) => {
      const escapes = percentEncoded(run);
      length += escapes.length - run.length;
      checkOutputSize(length, environment.limits);
      return escapes;
    });
  });
}

export const URI_FUNCTIONS: FunctionTable = {
  "resolve-uri": define(["static", "xs:string?", "xs:string"], "xs:anyURI?", resolveFrom, { least: 1 }),
  "encode-for-uri": escaper(/[^\w.~-]{1,256}/gu),
  "iri-to-uri": escaper(/(?:[^!-~]|[<>"{}|\\^`]){1,256}/gu),
  "escape-html-uri": escaper(/[^ -~]{1,256}/gu),
};

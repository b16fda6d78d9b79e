import { XmlTransformError } from "../base/errors.js";
import { describe, invalidOptions } from "../base/option-rules.js";
import type { MaybePromise } from "../base/pending.js";
import type { TransformOptions } from "../core/index.js";
import { isDocumentAbsent, readRawDocument, runPipeline } from "../core/internal.js";
import type { OutputSettings } from "../output/settings.js";
import { isHtmlType, isXmlType, servedAsHtml } from "../output/settings.js";
import type { SanitizeOptions } from "../sanitize/types.js";
import { ACCEPT_EMBEDDED } from "./embedded-request.js";
import { showsDetails, transformFailure } from "./failures.js";
import { contentType, isKnownToBrowsers, plainText, respond } from "./respond.js";

export type XmlRouteOptions = TransformOptions & {
  /** The query parameters that reach the stylesheet, over `params`. No other one does. */
  query?: readonly string[];
  /** Removes scripts, handlers and `javascript:` URLs from the result. */
  sanitize?: boolean | SanitizeOptions;
  /** Sends the page to browsers, and the document itself to all others. Default: on if no stylesheet is given. */
  negotiate?: boolean;
  /** More response headers, such as Cache-Control. */
  headers?: HeadersInit;
};

type RouteParams = Record<string, string | string[] | undefined>;

export interface XmlRouteContext<Params = RouteParams> {
  params: Promise<Params>;
}

interface Body {
  bytes: Uint8Array;
  type: string;
  isRawXml?: boolean;
}

interface Serving extends Pick<XmlRouteOptions, "sanitize"> {
  negotiates: boolean;
  /** The route's own `headers` say that the result is HTML. */
  isDeclaredHtml: boolean;
}

const FEED_TYPE = /^(?:text\/xml|application\/(?!xhtml)(?:[\w.-]+\+)?xml)\s*(?:;|$)/i;

const IN_PAGES_API =
  "createXmlRoute makes a route handler for the App Router, and pages/api has another kind. Export it as GET from a route.ts under app/, which works beside pages/, or call transform from next-xml-transform/core here and send its bytes().";

/** A route under pages/api is called with Node's request and response. */
function isNodeResponse(context: unknown): boolean {
  return typeof (context as { setHeader?: unknown } | undefined)?.setHeader === "function";
}

/** Makes the GET of a route handler, which answers with a whole transformed document. */
export function createXmlRoute<Params = RouteParams>(
  options: XmlRouteOptions | ((request: Request, context: XmlRouteContext<Params>) => MaybePromise<XmlRouteOptions>),
): (request: Request, context: XmlRouteContext<Params>) => Promise<Response> {
  return async (incoming: Request, context: XmlRouteContext<Params>): Promise<Response> => {
    if (isNodeResponse(context)) throw invalidOptions(IN_PAGES_API);
    const chosen = typeof options === "function" ? await options(incoming, context) : options;
    const request = readable(incoming);
    const { query = [], sanitize, headers: ownHeaders, negotiate, ...rest } = chosen;
    const negotiates = checkedNegotiate(negotiate) ?? !hasStylesheet(rest);
    const transform = { ...rest, params: { ...rest.params, ...queryParams(request, query) } };
    try {
      const headers = new Headers(ownHeaders);
      const isDeclaredHtml = isHtmlType(headers.get("content-type") ?? "");
      const { bytes, type, isRawXml } = await bodyFor(request, transform, { sanitize, negotiates, isDeclaredHtml });
      // A feed's own type, such as application/rss+xml, is not that of its page.
      const isTypeOfFeed = negotiates && !isRawXml && FEED_TYPE.test(headers.get("content-type") ?? "");
      if (!headers.has("content-type") || isTypeOfFeed || isDeclaredHtml) headers.set("content-type", type);
      headers.set("x-content-type-options", "nosniff");
      headers.append("vary", typeof options === "function" || negotiates ? "Accept, User-Agent" : "Accept");
      // The bytes must stay the same, and a browser runs the XHTML scripts in an XML document.
      if (isRawXml && sanitize) headers.append("content-security-policy", "script-src 'none'");
      return await respond(request, bytes, headers);
    } catch (thrown) {
      return failure(transformFailure(thrown));
    }
  };
}

/** In a static export, Next throws when a route looks at the request. The route then answers a plain one. */
function readable(request: Request): Request {
  try {
    request.headers.has("accept");
    return request;
  } catch (thrown) {
    if ((thrown as { code?: unknown }).code === "NEXT_STATIC_GEN_BAILOUT") return new Request("http://localhost/");
    throw thrown;
  }
}

function queryParams(request: Request, names: readonly string[]): Record<string, string> {
  if (!Array.isArray(names)) {
    throw new XmlTransformError("invalid-options", 'The query option must be an array of names, such as ["order"].');
  }
  if (names.length === 0) return {};
  const { searchParams } = new URL(request.url);
  return Object.fromEntries(
    names.filter((name) => searchParams.has(name)).map((name) => [name, searchParams.get(name) as string]),
  );
}

function checkedNegotiate(negotiate: unknown): boolean | undefined {
  if (negotiate === undefined || negotiate === null || typeof negotiate === "boolean") return negotiate ?? undefined;
  throw invalidOptions(`The option negotiate must be true or false, but is ${describe(negotiate)}.`);
}

function hasStylesheet({ transformSource, transformContent, transform }: TransformOptions): boolean {
  return (transformSource ?? transformContent ?? transform) !== undefined;
}

async function bodyFor(
  request: Request,
  options: TransformOptions,
  { sanitize, negotiates, isDeclaredHtml }: Serving,
): Promise<Body> {
  const embedded = request.headers.get("accept") === ACCEPT_EMBEDDED;
  const wantsPage = !negotiates || (await import("./negotiate.js")).wantsHtml(request.headers);
  const isDecided = !negotiates || (wantsPage && hasStylesheet(options));
  const raw = isDecided ? undefined : await readRawDocument(options);
  if (raw !== undefined && (!wantsPage || raw.stylesheetHref === undefined)) {
    return { bytes: raw.bytes, type: contentType("application/xml", raw.charset), isRawXml: true };
  }
  const adjustOutput = (settings: OutputSettings): OutputSettings =>
    isDeclaredHtml || isMislabelledHtml(settings) ? servedAsHtml(settings) : settings;
  const result = await runPipeline(
    { ...options, sanitize },
    { embedded, adjustOutput, followInstruction: true, opened: raw },
  );
  // The text, json and adaptive methods escape nothing, so the stylesheet's word alone does not make a page of them.
  const isUnescaped = result.method === "text" && (embedded || !(isDeclaredHtml || sanitize));
  const isHtml = embedded || isHtmlType(result.mediaType) || isMislabelledHtml(result);
  if (!isHtml) return { bytes: result.bytes(), type: contentType(result.mediaType, result.encoding) };
  if (isUnescaped) return { bytes: result.bytes(), type: contentType("text/plain", result.encoding) };
  const type = isHtmlType(result.mediaType) ? result.mediaType : "text/html";
  if (isKnownToBrowsers(result.encoding)) return { bytes: result.bytes(), type: contentType(type, result.encoding) };
  return { bytes: new TextEncoder().encode(result.text), type: contentType(type, "utf-8") };
}

/** An XML parser would refuse what the html method writes, or find markup in the text of its scripts. */
function isMislabelledHtml({ method, mediaType = "" }: Pick<OutputSettings, "method" | "mediaType">): boolean {
  return method === "html" && isXmlType(mediaType);
}

function failure(error: XmlTransformError): Response {
  // An error page must not be built into a site as if it were content.
  if (process.env.NEXT_PHASE === "phase-production-build") throw error;
  // A visitor may have chosen the document. Any other missing file is the application's fault.
  const isMissing = isDocumentAbsent(error);
  if (!isMissing && error.code !== "aborted") console.error(error);
  const [status, title] = isMissing ? [404, "Not Found"] : [500, "Internal Server Error"];
  return plainText(status, showsDetails() ? [title, error.message, error.frame ?? ""].join("\n\n") : title);
}

import { digest, utf8Bytes } from "#platform";
import { excerpt, XmlTransformError } from "../base/errors.js";

const TOKEN = "[\\w!#$%&'*+.^`|~-]+";
const MEDIA_TYPE = new RegExp(`^${TOKEN}/${TOKEN}( *; *${TOKEN}=(${TOKEN}|"[ !#-[\\]-~]*"))*$`);

/** The media type can be computed from a document, so it is checked before it enters a header. */
export function contentType(mediaType: string, charset: string | undefined): string {
  const bare = mediaType.trim().replace(/ *; *charset=[^;]*/gi, "");
  const value = charset === undefined ? bare : `${bare}; charset=${charset.toLowerCase()}`;
  if (MEDIA_TYPE.test(value)) return value;
  throw new XmlTransformError(
    "runtime",
    `${excerpt(value)} cannot be a Content-Type header. Give xsl:output a media-type such as "text/html".`,
  );
}

/** A browser guesses at any other encoding, and can then find markup in the bytes of text, as in those of UTF-32. */
export function isKnownToBrowsers(encoding: string): boolean {
  try {
    return new TextDecoder(encoding).encoding !== "";
  } catch {
    return false;
  }
}

/** Answers 304 if the client already has these bytes. */
export async function respond(request: Request, bytes: Uint8Array, headers: Headers): Promise<Response> {
  const etag = `"${await digest("SHA-1", utf8Bytes(`${headers.get("content-type")}\n`), bytes)}"`;
  headers.set("etag", etag);
  const known = (request.headers.get("if-none-match") ?? "").split(",").map((tag) => tag.trim().replace(/^W\//, ""));
  if (!known.includes(etag) && !known.includes("*")) return new Response(bytes as Uint8Array<ArrayBuffer>, { headers });
  headers.delete("content-type");
  return new Response(null, { status: 304, headers });
}

export function plainText(status: number, text: string): Response {
  const headers = {
    "content-type": "text/plain; charset=utf-8",
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
  };
  return new Response(`${text}\n`, { status, headers });
}

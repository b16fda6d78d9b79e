// saxon-js refuses to read http and https synchronously, but passes a scheme that it does not know to its file system,
// which is ours. So inside saxon-js, and only there, `https://host/` is written `x-https://host/`.

export function toSaxonUrl(url: string): string {
  return url.replace(/^https?:/i, "x-$&");
}

export function fromSaxonUrl(url: string): string {
  return url.replace(/^x-(?=https?:)/i, "");
}

/** `fromSaxonUrl` in XPath, for each URL that an expression gives. */
export function withTrueUrls(expression: string): string {
  return `${expression} ! Q{http://www.w3.org/2001/XMLSchema}anyURI(replace(., '^x-(https?:)', '$1'))`;
}

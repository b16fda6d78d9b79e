export function isRemote(url: string): boolean {
  return url.startsWith("http:") || url.startsWith("https:");
}

/** Unlike `decodeURIComponent`, it leaves alone a lone percent sign, and escapes that are not UTF-8. */
export function decodeEscapes(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

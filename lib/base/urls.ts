export function isRemote(url: string): boolean {
  return url.startsWith("http:") || url.startsWith("https:");
}

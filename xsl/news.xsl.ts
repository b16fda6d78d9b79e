export function slug(title: string): string {
  return title.toLowerCase().replace(/[^a-z0-9]+/g, "-");
}

export function teaser(text: string, length: number): string {
  const words = text.trim().split(/\s+/);
  return words.slice(0, length).join(" ") + (words.length > length ? "…" : "");
}

import { readdirSync } from "node:fs";

export function articleSlugs(): string[] {
  return readdirSync("xml/articles").flatMap((file) => /^(.+)\.xml$/.exec(file)?.[1] ?? []);
}

import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { folderWith, printing } from "../../core/testing/fixtures.js";

export const PACKAGE = fileURLToPath(new URL("../../..", import.meta.url));

export const TEXT_SHEET = printing(".");
export const DOCUMENTS = { documents: "xml/**/*.xml", transformSource: "page.xsl", output: "[path].txt" };

/** A project that has this package installed. */
export function projectWith(files: Record<string, string | Uint8Array>): string {
  const folder = folderWith(files);
  mkdirSync(path.join(folder, "node_modules"));
  symlinkSync(PACKAGE, path.join(folder, "node_modules", "next-xml-transform"), "junction");
  return folder;
}

export function write(folder: string, name: string, content: string): void {
  mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
  writeFileSync(path.join(folder, name), content);
}

export function read(folder: string, name: string): string {
  return readFileSync(path.join(folder, name), "utf8");
}

/** The text of each file in `out`, apart from publish's own. */
export function published(root: string): Record<string, string> {
  const folder = path.join(root, "out");
  const names = (readdirSync(folder, { recursive: true }) as string[])
    .filter((name) => !name.startsWith(".xml-transform-") && statSync(path.join(folder, name)).isFile())
    .map((name) => name.replaceAll(path.sep, "/"));
  return Object.fromEntries(names.map((name) => [name, read(folder, name)]));
}

export function ownFiles(root: string): string[] {
  return readdirSync(path.join(root, "out")).filter((name) => name.startsWith(".xml-transform-"));
}

/** `xml/0.xml` and so on, each holding its text. */
export function numbered(count: number, text: (index: number) => string = String): Record<string, string> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => [`xml/${index}.xml`, `<a>${text(index)}</a>`]));
}

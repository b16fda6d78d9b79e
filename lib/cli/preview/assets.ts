import path from "node:path";
import { realPathOf, statOf } from "../../base/disk/files.js";
import { isWithin } from "../../base/disk/within.js";

/** What a page may link to. Nothing else is served, since the folders are the user's own and may hold anything. */
const TYPES: Readonly<Record<string, string>> = {
  ".css": "text/css",
  ".js": "text/javascript",
  ".mjs": "text/javascript",
  ".html": "text/html",
  ".htm": "text/html",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".jpg": "image/jpeg",
  ".jpeg": "image/jpeg",
  ".gif": "image/gif",
  ".webp": "image/webp",
  ".avif": "image/avif",
  ".ico": "image/x-icon",
  ".woff": "font/woff",
  ".woff2": "font/woff2",
  ".ttf": "font/ttf",
  ".otf": "font/otf",
  ".mp3": "audio/mpeg",
  ".mp4": "video/mp4",
  ".webm": "video/webm",
  ".pdf": "application/pdf",
};

export function typeOf(name: string): string | undefined {
  return TYPES[path.extname(name).toLowerCase()];
}

/** The file that a page means by `name`, in the first folder that has it. Hidden files and links out are not found. */
export function findAsset(name: string, folders: readonly string[]): string | undefined {
  if (typeOf(name) === undefined || /(?:^|[/\\])\.|\0/.test(name)) return undefined;
  for (const folder of folders) {
    const file = path.join(folder, name);
    if (statOf(file)?.isFile() && isWithin(realPathOf(folder), realPathOf(file))) return file;
  }
  return undefined;
}

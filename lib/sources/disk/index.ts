// `#disk` on Node. This folder reads the application's files, and ../no-disk.ts stands in where there are none.
import type { Session } from "../session.js";

export { isUnchanged, readFile } from "./read-file.js";

export async function listCollection(href: string, baseUrl: string, session: Session): Promise<string[]> {
  return (await import("./collection.js")).listCollection(href, baseUrl, session);
}

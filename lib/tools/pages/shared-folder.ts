/** The folders that all the names start with, which a page need not repeat. */
export function sharedFolder(names: readonly string[]): string {
  let shared = names[0]?.replace(/[^/]*$/, "") ?? "";
  while (!names.every((name) => name.startsWith(shared))) shared = shared.replace(/[^/]*\/$/, "");
  return shared;
}

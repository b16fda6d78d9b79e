import path from "node:path";

/** Why a path cannot be written within a folder. */
export type PathFault = "outside" | "no-file";

/** Checks the path of an output, and gives it with forward slashes and no `.` or `..`. */
export function checkRelativePath(given: string, errorFor: (fault: PathFault) => Error): string {
  const normal = path.posix.normalize(given.replaceAll("\\", "/"));
  if (/^(?:\/|\.\.(?:\/|$)|[a-z]:)/i.test(normal)) throw errorFor("outside");
  if (normal === "." || normal.endsWith("/") || normal.includes("\0")) throw errorFor("no-file");
  return normal;
}

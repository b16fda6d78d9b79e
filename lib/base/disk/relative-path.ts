/** Why a path cannot be written within a folder. */
export type PathFault = "outside" | "no-file";

/** The names in a path with forward slashes, without `.`, and with `..` only at the start. */
export function stepsOf(path: string): string[] {
  const steps: string[] = [];
  for (const step of path.split("/")) {
    if (step === ".." && steps.length > 0 && steps.at(-1) !== "..") steps.pop();
    else if (step !== "" && step !== ".") steps.push(step);
  }
  return steps;
}

/** Checks the path of an output, and gives it with forward slashes and no `.` or `..`. */
export function checkRelativePath(given: string, errorFor: (fault: PathFault) => Error): string {
  const path = given.replaceAll("\\", "/");
  const normal = stepsOf(path).join("/");
  if (path.startsWith("/") || /^(?:\.\.(?:\/|$)|[a-z]:)/i.test(normal)) throw errorFor("outside");
  if (normal === "" || path.endsWith("/") || normal.includes("\0")) throw errorFor("no-file");
  return normal;
}

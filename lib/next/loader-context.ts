import { dirname, relative, sep } from "node:path";

/** The part of webpack's loader interface that Turbopack has too. */
export interface LoaderContext<Options> {
  readonly resourcePath: string;
  getOptions(): Options;
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
}

export function portablePath(from: string, to: string): string {
  return relative(from, to).split(sep).join("/");
}

/** The string literal by which the module that is being loaded imports `path`. */
export function specifierOf(path: string, { resourcePath }: { resourcePath: string }): string {
  return JSON.stringify(`./${portablePath(dirname(resourcePath), path)}`);
}

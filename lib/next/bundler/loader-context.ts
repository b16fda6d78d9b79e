import { existsSync, statSync } from "node:fs";
import { dirname, relative, sep } from "node:path";

/** The part of webpack's loader interface that Turbopack has too. */
export interface LoaderContext<Options> {
  readonly resourcePath: string;
  readonly resourceQuery: string;
  getOptions(): Options;
  cacheable(flag: boolean): void;
  emitWarning(warning: Error): void;
  addDependency(path: string): void;
  addContextDependency(path: string): void;
  addMissingDependency(path: string): void;
}

export function dependOn(path: string, loader: LoaderContext<unknown>): void {
  if (!existsSync(/* turbopackIgnore: true */ path)) loader.addMissingDependency(path);
  else if (statSync(/* turbopackIgnore: true */ path).isDirectory()) loader.addContextDependency(path);
  else loader.addDependency(path);
}

export function portablePath(from: string, to: string): string {
  return relative(from, to).split(sep).join("/");
}

/** What the module that is being loaded imports `path` by. */
export function relativeSpecifier(path: string, { resourcePath }: { resourcePath: string }): string {
  return `./${portablePath(dirname(resourcePath), path)}`;
}

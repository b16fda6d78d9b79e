import type { Project } from "../sources/xml-transform-project.js";
import { portablePath } from "./loader-context.js";
import { watchListWriter } from "./watch-list.js";

/** Code-behind modules that Next has bundled, by the path of their stylesheet from the project's folder. */
type BundledCodeBehind = Readonly<Record<string, (() => Promise<object>) | undefined>>;

/** Called by the module that project-loader.ts writes. There is a watch list only in `next dev`. */
export function createProject(codeBehind: BundledCodeBehind, { watchList }: { watchList?: string }): Project {
  return {
    findCodeBehind: (path: string): Promise<object> | undefined => codeBehind[portablePath(process.cwd(), path)]?.(),
    onDependency: watchList === undefined ? undefined : watchListWriter(watchList),
  };
}

// `withXmlTransform` has project-loader.ts replace this module. These are the values without it.

export interface Project {
  /** Code-behind modules that Next has bundled, by the path of their stylesheet from the project's folder. */
  codeBehind: Readonly<Record<string, (() => Promise<object>) | undefined>>;
  /** In `next dev`: the file that lists what the bundler must watch. */
  watchList?: string;
  /** In `next dev`: changes with any watched file, which makes Next refresh the pages that use this module. */
  stamp?: number;
}

export const project: Project = { codeBehind: {} };

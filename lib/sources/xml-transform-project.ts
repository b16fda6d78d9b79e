// withXmlTransform's loader finds this module by its name, and replaces it with one made for the application.

export interface Project {
  /** Gives a stylesheet file's code-behind as the bundler made it, or nothing to have it loaded from disk. */
  findCodeBehind?: (stylesheetPath: string) => Promise<object> | undefined;
  /** Hears of each local file that any call reads or looks for. */
  onDependency?: (path: string) => void;
}

export const project: Project = {};

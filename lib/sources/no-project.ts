// `#project` in a browser's bundle, which must get none of the server's files or code-behind.
import type { Project } from "./xml-transform-project.js";

export const project: Project = {};

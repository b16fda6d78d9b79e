// `#node-parts` in a browser, which has no saxon-js, code-behind, script blocks or schemas.
import type { NodeParts } from "./node-parts.js";

export const nodeParts: NodeParts | undefined = undefined;

// `#node-parts`: what the compiler can do only on Node. Elsewhere no-node-parts.ts takes this file's place.

import { HAS_DISK } from "#platform";
import { prepareCms } from "../../scripts/cms/load.js";
import { prepareScripts } from "../../scripts/prepare-scripts.js";
import type { Compiler } from "../stages/executable.js";
import { codeBehindOf } from "./code-behind.js";

export interface NodeParts {
  importSaxon(): Promise<typeof import("../../saxon/compile.js")>;
  importSaxonSelect(): Promise<typeof import("../../saxon/evaluate.js")>;
  codeBehindOf: typeof codeBehindOf;
  prepareScripts: typeof prepareScripts;
  prepareCms: typeof prepareCms;
  importValidator: Compiler["importValidator"];
}

export const nodeParts: NodeParts | undefined = {
  importSaxon: () => import("../../saxon/compile.js"),
  importSaxonSelect: () => import("../../saxon/evaluate.js"),
  codeBehindOf,
  prepareScripts,
  prepareCms,
  importValidator: HAS_DISK ? () => import("../validate/index.js") : undefined,
};

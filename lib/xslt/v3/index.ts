// What core imports, on first use.

export { settingsOf } from "../../xpath/v3/functions/markup/markup-methods.js";
export { entryUnit3 } from "./entry.js";
export { execute3 } from "./execute.js";
export { loadStylesheet3 } from "./load-stylesheet.js";
export { evaluateQuery3 } from "./query.js";
export { isUnsupported } from "./read/element.js";
export { fromParameter } from "./runtime/host-values.js";

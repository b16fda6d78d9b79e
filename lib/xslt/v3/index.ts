// What core imports, on first use.

export { fromParameter } from "../../runtime/xslt/v3/host-values.js";
export { programOf3 } from "./entry.js";
export { loadStylesheet3 } from "./load-stylesheet.js";
export { evaluateQuery3 } from "./query.js";
export { isUnsupported } from "./read/element.js";
export { generationOf3 } from "./rules.js";

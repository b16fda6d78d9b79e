// What core imports, on first use.

export { settingsOf } from "../../runtime/xpath/v3/functions/markup/markup-methods.js";
export { execute3 } from "../../runtime/xslt/v3/execute.js";
export { fromParameter } from "../../runtime/xslt/v3/host-values.js";
export { entryUnit3 } from "./entry.js";
export { loadStylesheet3 } from "./load-stylesheet.js";
export { evaluateQuery3 } from "./query.js";
export { isUnsupported } from "./read/element.js";

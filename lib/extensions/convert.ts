export { toValue } from "./to-value.js";
export { fromValue } from "./xml-node.js";

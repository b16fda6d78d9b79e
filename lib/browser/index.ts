// The entry point `/browser`. This folder gives browsers XSLT: xslt-processor.ts is the class that they had, and polyfill.ts
// installs it and shows XML files.
export { transform } from "./transform.js";
export { XSLTProcessor } from "./xslt-processor.js";

// `/polyfill`: the build makes one classic script of this file.
import { showXmlFile } from "./xml-page.js";
import { XSLTProcessor } from "./xslt-processor.js";

/** A browser may keep the class for a while, and have its constructor throw. */
function hasXslt(): boolean {
  try {
    return Boolean(new globalThis.XSLTProcessor());
  } catch {
    return false;
  }
}

if (!hasXslt()) {
  Object.defineProperty(globalThis, "XSLTProcessor", { value: XSLTProcessor, writable: true, configurable: true });
  if (document.contentType !== "text/html") showXmlFile();
}

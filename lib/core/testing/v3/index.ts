// What XSLT 2.0 and 3.0 must do on either engine. Each engine's tests run all of it.
import { testLanguage } from "./language.js";
import { testRemoteSources } from "./remote-sources.js";
import { testStarting } from "./starting.js";

export function testV3(engine: "xslt3" | "saxon"): void {
  testLanguage(engine);
  testStarting(engine);
  testRemoteSources(engine);
}

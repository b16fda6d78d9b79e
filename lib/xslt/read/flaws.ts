import type { XmlTransformError } from "../../base/errors.js";

/** What reading a stylesheet has let pass. */
export class Flaws {
  /**
   * Breaches of XSLT 1.0 that asp:Xml or libxslt, the engine of browsers, ran anyway. Some are overlooked, and others
   * become errors if they are reached. Under `strict` the first is thrown, and otherwise each is a warning.
   */
  readonly found: XmlTransformError[] = [];
  /** It declares a later version, and has something that means more there than in XSLT 1.0. */
  needsV3: boolean = false;
}

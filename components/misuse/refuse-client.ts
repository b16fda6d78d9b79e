import { XmlTransformError } from "../../lib/base/errors.js";

export function refuseClient(): never {
  throw new XmlTransformError(
    "invalid-options",
    'next-xml-transform runs only on the server, so move it out of the "use client" file and pass its result down as children, or use next-xml-transform/client.',
  );
}

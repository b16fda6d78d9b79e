// Stands in for the server's entry points in the Edge runtime.
import { XmlTransformError } from "../../lib/base/errors.js";

function refuseEdge(): never {
  throw new XmlTransformError(
    "invalid-options",
    'next-xml-transform needs the Node.js runtime, so remove runtime = "edge" from this page or route, or set runtime: "nodejs" in the config of this middleware.',
  );
}

// Next loads each page while it builds, so this fails the build and not the first request.
refuseEdge();

export { declareFunction } from "../../lib/extensions/declare-function.js";
export {
  refuseEdge as compile,
  refuseEdge as createProcessor,
  refuseEdge as createXmlRoute,
  refuseEdge as createXmlTransform,
  refuseEdge as getXmlMetadata,
  refuseEdge as parseXml,
  refuseEdge as select,
  refuseEdge as toXml,
  refuseEdge as transform,
  refuseEdge as withXmlTransform,
  refuseEdge as XmlPreview,
  refuseEdge as XmlTransform,
  XmlTransformError,
};

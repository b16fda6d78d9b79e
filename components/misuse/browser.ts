// This folder stands in for the server's entry points where they cannot run, as "exports" in package.json directs. A
// bundler would otherwise report each of Node's modules that it lacks. This file is for a browser's bundle.
import { XmlTransformError } from "../../lib/base/errors.js";
import { refuseClient } from "./refuse-client.js";

export { declareFunction } from "../../lib/extensions/declare-function.js";
export {
  refuseClient as compile,
  refuseClient as createProcessor,
  refuseClient as createXmlRoute,
  refuseClient as createXmlTransform,
  refuseClient as getXmlMetadata,
  refuseClient as parseXml,
  refuseClient as select,
  refuseClient as toXml,
  refuseClient as transform,
  refuseClient as withXmlTransform,
  refuseClient as XmlPreview,
  refuseClient as XmlTransform,
  XmlTransformError,
};

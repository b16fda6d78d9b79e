// This folder stands in for the server's entry points where they cannot run, as "exports" in package.json directs. A
// bundler would otherwise report each of Node's modules that it lacks. This file is for a browser's bundle.
import { XmlTransformError } from "../../lib/base/errors.js";
import { refuseClient } from "./refuse-client.js";

export {
  refuseClient as createXmlRoute,
  refuseClient as createXmlTransform,
  refuseClient as getXmlMetadata,
  refuseClient as withXmlTransform,
  refuseClient as XmlPreview,
  refuseClient as XmlTransform,
  XmlTransformError,
};

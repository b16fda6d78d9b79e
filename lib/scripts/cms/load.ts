// This folder has the functions that Umbraco and SharePoint gave every stylesheet, as far as they need no server. They are
// built on .NET's classes, so this file loads them only for a stylesheet that declares one of their namespaces.

import type { Deadline } from "../../base/deadline.js";
import type { MaybePromise } from "../../base/pending.js";
import { andThen } from "../../base/pending.js";
import type { BuiltInFunctions, ScriptSetting } from "../../extensions/script-functions.js";
import type { CmsFunctions } from "./functions.js";

let loaded: CmsFunctions | undefined;

async function load(deadline: Deadline | undefined): Promise<CmsFunctions> {
  const loading = import("../dot-net.js");
  loaded = (await (deadline?.pauseFor(loading) ?? loading)).CMS_FUNCTIONS;
  return loaded;
}

/** It is synchronous after the first time. */
export function loadCms(deadline?: Deadline): MaybePromise<CmsFunctions> {
  return loaded ?? load(deadline);
}

/** The functions, for one call. */
export function prepareCms({ environment, session }: ScriptSetting): MaybePromise<BuiltInFunctions> {
  const run = { environment, session, statics: new Map() };
  return andThen(loadCms(session.deadline), (cms) => ({
    has: (uri, local) => cms.has(uri, local),
    find: (uri, local) => (cms.has(uri, local) ? cms.bind(uri, local, run) : undefined),
  }));
}

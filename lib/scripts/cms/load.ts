// This folder has the functions that Umbraco and SharePoint gave every stylesheet, as far as they need no server. They are
// built on .NET's classes, so this file loads them only for a stylesheet that declares one of their namespaces.
import type { Deadline } from "../../base/deadline.js";
import type { MaybePromise } from "../../base/pending.js";
import type { Tree } from "../../xml/tree.js";
import type { CmsFunctions } from "./functions.js";
import { DDWRT_NAMESPACE, EXSLT_PREFIX, UMBRACO_NAMESPACE } from "./namespaces.js";

const users = new WeakMap<readonly Tree[], boolean>();
let loaded: CmsFunctions | undefined;

const isCmsNamespace = (uri: string): boolean =>
  uri === UMBRACO_NAMESPACE || uri === DDWRT_NAMESPACE || uri.startsWith(EXSLT_PREFIX);

async function load(deadline: Deadline | undefined): Promise<CmsFunctions> {
  const loading = import("../dot-net.js");
  loaded = (await (deadline?.pauseFor(loading) ?? loading)).CMS_FUNCTIONS;
  return loaded;
}

/** `modules` are those of a stylesheet. It is synchronous after the first time. */
export function prepareCms(modules: readonly Tree[], deadline?: Deadline): MaybePromise<CmsFunctions | undefined> {
  let isUser = users.get(modules);
  if (isUser === undefined) {
    isUser = modules.some(({ scopes }) => scopes.some(({ declared }) => [...declared.values()].some(isCmsNamespace)));
    users.set(modules, isUser);
  }
  return isUser ? (loaded ?? load(deadline)) : undefined;
}

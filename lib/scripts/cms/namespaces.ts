import type { Tree } from "../../xml/tree.js";

export const UMBRACO_NAMESPACE = "urn:umbraco.library";
export const DDWRT_NAMESPACE = "http://schemas.microsoft.com/WebParts/v2/DataView/runtime";
export const EXSLT_PREFIX = "urn:Exslt.Exslt";

function isCmsNamespace(uri: string): boolean {
  return uri === UMBRACO_NAMESPACE || uri === DDWRT_NAMESPACE || uri.startsWith(EXSLT_PREFIX);
}

export function declaresCms(modules: readonly Tree[]): boolean {
  return modules.some(({ scopes }) => scopes.some(({ declared }) => [...declared.values()].some(isCmsNamespace)));
}

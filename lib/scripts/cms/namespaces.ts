export const UMBRACO_NAMESPACE = "urn:umbraco.library";
export const DDWRT_NAMESPACE = "http://schemas.microsoft.com/WebParts/v2/DataView/runtime";
export const EXSLT_PREFIX = "urn:Exslt.Exslt";

export const MSXSL_NAMESPACE = "urn:schemas-microsoft-com:xslt";
export const REGEXP_NAMESPACE = "http://exslt.org/regular-expressions";
export const CODE_BEHIND_NAMESPACE = "urn:code-behind";

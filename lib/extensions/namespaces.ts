export const MSXSL_NAMESPACE = "urn:schemas-microsoft-com:xslt";
export const CODE_BEHIND_NAMESPACE = "urn:code-behind";

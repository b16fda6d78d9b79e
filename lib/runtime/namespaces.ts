export const XSLT_NAMESPACE = "http://www.w3.org/1999/XSL/Transform";
/** The 1998 working draft that Internet Explorer 5 shipped. */
export const DRAFT_XSL_NAMESPACE = "http://www.w3.org/TR/WD-xsl";
export const MSXSL_NAMESPACE = "urn:schemas-microsoft-com:xslt";
export const EXSLT_COMMON = "http://exslt.org/common";
export const EXSLT_FUNCTIONS = "http://exslt.org/functions";
export const EXSLT_DYNAMIC = "http://exslt.org/dynamic";
export const REGEXP_NAMESPACE = "http://exslt.org/regular-expressions";
export const CODE_BEHIND_NAMESPACE = "urn:code-behind";
export const SAXON_6_NAMESPACE = "http://icl.com/saxon";
export const XALAN_NAMESPACES: readonly string[] = ["http://xml.apache.org/xalan", "http://xml.apache.org/xslt"];
export const XALAN_REDIRECT_NAMESPACES: readonly string[] = [
  "http://xml.apache.org/xalan/redirect",
  "org.apache.xalan.xslt.extensions.Redirect",
  "org.apache.xalan.lib.Redirect",
];
export const XSD_NAMESPACE = "http://www.w3.org/2001/XMLSchema";

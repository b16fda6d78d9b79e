// What `withXmlTransform` makes of an imported stylesheet.

declare module "*.xsl" {
  const stylesheet: import("../lib/core/index.js").BundledStylesheet;
  export default stylesheet;
}

declare module "*.xslt" {
  export { default } from "*.xsl";
}

declare module "*.XSL" {
  export { default } from "*.xsl";
}

declare module "*.XSLT" {
  export { default } from "*.xsl";
}

// TypeScript takes "./news.xsl" to mean news.xsl.ts where there is such a code-behind. A query stops that.
declare module "*?stylesheet" {
  export { default } from "*.xsl";
}

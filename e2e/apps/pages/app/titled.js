/** Each transform puts its own number in the title and in the page. */
let transforms = 0;

export const TITLED = {
  documentSource: "xml/article.xml",
  transformSource: "xsl/titled.xsl",
  extensions: { "urn:count": { next: () => ++transforms } },
};

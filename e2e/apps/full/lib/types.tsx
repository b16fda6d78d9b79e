// Checked by each build: the published types refuse what the component would.
import { XmlTransform } from "next-xml-transform";

// @ts-expect-error two documents
export const twoDocuments = <XmlTransform documentSource="a.xml" documentContent="<a/>" />;
// @ts-expect-error two stylesheets
export const twoStylesheets = <XmlTransform transformSource="a.xsl" transformContent="<a/>" />;
// @ts-expect-error children are a document too
export const childrenAndSource = <XmlTransform documentSource="a.xml">text</XmlTransform>;

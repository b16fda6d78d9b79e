// A policy such as `style-src 'self'` refuses the scoped sheets, which are inline, and yet allows the files that they were
// made from. Where the server cannot learn a nonce, those files follow as they are, for that case alone.
import { writeAttributes } from "./tags.js";

/** A sheet that the site serves itself. */
export interface ServedSheet {
  readonly href: string;
  readonly media: string | undefined;
}

/**
 * The first title in a document switches off all sheets with another (CSSOM 6.2). So the links act only if the browser
 * has refused the empty inline sheet before them.
 */
export function spareLinks(sheets: readonly ServedSheet[]): string {
  const links = sheets.map(({ href, media = "all" }): string => {
    const attributes = Object.entries({ rel: "stylesheet", title: "Unscoped", href, media });
    return `<link${writeAttributes(attributes)}>`;
  });
  return links.length === 0 ? "" : `<style title="Scoped"></style>${links.join("")}`;
}

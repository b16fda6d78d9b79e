/** The Accept header by which the client hook asks a route for the HTML that the component would render. */
export const ACCEPT_EMBEDDED = "text/html, text/html;embedded=1";

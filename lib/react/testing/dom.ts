import { parseFragment, serialize } from "parse5";
import { createElement, Fragment, type ReactNode } from "react";
import { renderToStaticMarkup } from "react-dom/server";

export function markupOf(node: ReactNode): string {
  return renderToStaticMarkup(createElement(Fragment, null, node));
}

/** One spelling for all markup that gives the same DOM. */
export function normalized(html: string): string {
  return serialize(parseFragment(html));
}

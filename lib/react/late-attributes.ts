import { createElement, type ReactElement } from "react";
import type { Attribute } from "./result-nodes.js";

/**
 * Carries the attributes that React refuses to write, such as `onclick`, until the script below sets them. It is no
 * `data-` attribute because sanitizers let those through, and a visitor's markup must not gain handlers this way.
 */
export const LATE_ATTRIBUTES = "xml-transform-attributes";

const SCRIPT =
  `{const n="${LATE_ATTRIBUTES}",f=()=>{for(const e of document.querySelectorAll("["+n+"]")){` +
  "const a=e.getAttribute(n);e.removeAttribute(n);try{for(const[k,v]of JSON.parse(a))e.setAttribute(k,v)}catch{}}};" +
  "new MutationObserver(f).observe(document,{subtree:true,childList:true,attributeFilter:[n]});f()}";

export function encodeLateAttributes(attributes: readonly Attribute[]): string {
  return JSON.stringify(attributes);
}

/** React moves an async script to the head and runs it once, also after a navigation. An inline one would do neither. */
export function lateAttributesScript(nonce: string | undefined): ReactElement {
  return createElement("script", { key: "late", async: true, nonce, src: `data:text/javascript,${encodeURI(SCRIPT)}` });
}

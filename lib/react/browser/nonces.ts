// A document keeps the policy that it was loaded with, so the nonce of a later navigation's request is of no use in it.
import type { Marks } from "./marks.js";

export interface NonceTools {
  readonly marks: Marks;
  readonly pageNonce: typeof pageNonce;
}

/** Next's own scripts come first. */
export function pageNonce(): string | undefined {
  return document.querySelector<HTMLElement>("script[nonce]")?.nonce;
}

/** Gives the document's nonce to each of our `style` elements, and makes one in each template that stands for one. */
export function giveNonces({ marks, pageNonce }: NonceTools): void {
  const nonce = pageNonce() ?? "";
  const update = (): void => {
    for (const element of document.querySelectorAll<HTMLElement>(`[${marks.nonce}]:is(style,template)`)) {
      const css = element.getAttribute(marks.css);
      if (css === null ? element.nonce === nonce : element.textContent === css) continue;
      const style = css === null ? element : document.createElement("style");
      for (const name of css === null ? [] : ["media", "type", "title", marks.sheet]) {
        if (element.hasAttribute(name)) style.setAttribute(name, element.getAttribute(name) ?? "");
      }
      style.nonce = nonce;
      // A change of its children makes a browser read it again.
      style.replaceChildren(css ?? style.textContent ?? "");
      if (css !== null) element.replaceChildren(style);
    }
  };
  new MutationObserver(update).observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: [marks.css],
  });
  update();
}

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

/** Gives the document's nonce to each of our `style` elements that is not in effect. */
export function giveNonces({ marks, pageNonce }: NonceTools): void {
  const nonce = pageNonce() ?? "";
  const update = (): void => {
    for (const style of document.querySelectorAll<HTMLStyleElement>(`style[${marks.nonce}]`)) {
      if (style.nonce === nonce && !style.hasAttribute("type")) continue;
      style.nonce = nonce;
      style.removeAttribute("type");
      // A change of its children makes a browser read it again.
      style.appendChild(new Text(" ")).remove();
    }
  };
  new MutationObserver(update).observe(document, {
    subtree: true,
    childList: true,
    attributeFilter: ["type", "nonce"],
  });
  update();
}

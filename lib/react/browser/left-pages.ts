// Under `cacheComponents`, Next keeps a page that was left in the document, and React hides its outermost elements.
import type { Marks } from "./marks.js";

export interface HidingTools {
  readonly marks: Marks;
  readonly isHidden: typeof isHidden;
  readonly onHiding: typeof onHiding;
}

export function isHidden(element: Element): boolean {
  return element.closest('[style*="display: none !important"]') !== null;
}

/** Calls `listener` when React has hidden or shown something, before the browser paints. */
export function onHiding(listener: () => void): void {
  new MutationObserver((records) => {
    const styles = records.map(({ target, oldValue }) => `${oldValue}${(target as Element).getAttribute("style")}`);
    if (styles.some((style) => style.includes("none !important"))) listener();
  }).observe(document, { subtree: true, attributeFilter: ["style"], attributeOldValue: true });
}

/** A hidden `style` element still acts, so its sheet is switched off while it is hidden. */
export function switchSheets({ marks, isHidden, onHiding }: HidingTools): void {
  if (Reflect.has(window, Symbol.for(marks.sheet))) return;
  Reflect.set(window, Symbol.for(marks.sheet), true);
  const switchedOff = new WeakSet<StyleSheet>();
  const update = (): void => {
    for (const element of document.querySelectorAll<HTMLStyleElement>(`[${marks.sheet}]`)) {
      const { sheet } = element;
      if (!sheet) continue;
      if (!isHidden(element)) sheet.disabled &&= !switchedOff.delete(sheet);
      else if (!sheet.disabled) {
        sheet.disabled = true;
        switchedOff.add(sheet);
      }
    }
  };
  onHiding(update);
  document.addEventListener("load", ({ target }) => (target as Element).hasAttribute?.(marks.sheet) && update(), true);
  update();
}

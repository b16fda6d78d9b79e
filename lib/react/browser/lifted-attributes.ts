// The browser's side of page/policy.ts.
import type { Marks } from "./marks.js";

export interface LiftingTools {
  readonly marks: Marks;
  readonly compileHandler: typeof compileHandler;
  readonly restoreLifted: typeof restoreLifted;
}

/** A handler as HTML 8.1.8.1 makes it, but from a script element, which can have a nonce. */
export function compileHandler(code: string, nonce: string | undefined): EventListener {
  let compiled: EventListener | undefined;
  return function (this: EventTarget, event: Event): void {
    if (compiled === undefined) {
      const script = Object.assign(document.createElement("script"), nonce ? { nonce } : {});
      const scopes = this instanceof Node ? "with(document)with(this.form||{})with(this)" : "";
      script.text = `document.currentScript.handler=function(event){${scopes}{${code}\n}}`;
      document.head.appendChild(script).remove();
      compiled = Reflect.get(script, "handler");
    }
    // biome-ignore lint/correctness/noVoidTypeReturn: a handler's `false` cancels the event
    return compiled?.call(this, event);
  };
}

/** Puts back the lifted attributes of `root` and all in it, in ways that a policy allows. */
export function restoreLifted(root: Element, nonce: string | undefined, { marks, compileHandler }: LiftingTools): void {
  for (const element of [root, ...root.querySelectorAll("*")] as HTMLElement[]) {
    for (const { name: lifted, value } of [...element.attributes].filter(({ name }) => name.startsWith(marks.lifted))) {
      const name = lifted.slice(marks.lifted.length);
      element.removeAttribute(lifted);
      if (name === "style") element.style.cssText = value;
      else if (name !== "href") Reflect.set(element, name, compileHandler(value, nonce));
      else {
        element.addEventListener("click", (event): void => {
          if (event.defaultPrevented) return;
          event.preventDefault();
          const code = value.slice(value.indexOf(":") + 1).replace(/(?:%[\da-f]{2})+/gi, decodeURIComponent);
          compileHandler(code, nonce).call(window, event);
        });
      }
    }
  }
}

/** Runs in a frame, where a browser tells of new elements before it runs the next script. */
export function watchLifted(tools: LiftingTools): void {
  const script = document.currentScript as HTMLScriptElement;
  const { nonce } = script;
  script.remove();
  const { write } = document;
  // Without quotes, the nonce does no harm in a string of a written script.
  document.write = (...texts: string[]): void =>
    write.call(
      document,
      texts
        .map(String)
        .join("")
        .replace(/<(?:script|style)(?=[\s>])/gi, `$& nonce=${nonce} `),
    );
  document.writeln = (...texts: string[]): void => document.write(...texts, "\n");
  const restore = (): void => tools.restoreLifted(document.documentElement, nonce, tools);
  const observer = new MutationObserver(restore);
  observer.observe(document, { subtree: true, childList: true });
  document.addEventListener("DOMContentLoaded", (): void => {
    observer.disconnect();
    restore();
  });
}

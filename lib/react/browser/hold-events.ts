/** Gives a property another meaning for a while. */
export type Borrow = (target: object, name: string, descriptor: PropertyDescriptor) => void;

export interface HeldEvents {
  /** Moves the result on to that state, and calls the listeners that wait for it. */
  reach(state: "interactive" | "complete"): void;
  fire(type: "DOMContentLoaded" | "load" | "pageshow"): void;
}

interface Waiting {
  readonly target: EventTarget;
  readonly type: string;
  readonly listener: EventListenerOrEventListenerObject;
  readonly options: AddEventListenerOptions;
}

/**
 * The real page may have loaded long ago. This shows a result's scripts one that is still loading, and keeps their
 * listeners for the events that are then to come.
 */
export function holdEvents(borrow: Borrow, isResultRunning: () => boolean): HeldEvents {
  const toCome = new Set(["readystatechange", "DOMContentLoaded", "load", "pageshow"]);
  const waiting = new Set<Waiting>();
  let readyState: DocumentReadyState = "loading";
  const optionsOf = (given?: boolean | AddEventListenerOptions): AddEventListenerOptions =>
    typeof given === "object" && given !== null ? given : { capture: given };
  const find = ({ target, type, listener, options }: Waiting): Waiting | undefined =>
    [...waiting].find(
      (other) =>
        other.target === target &&
        other.type === type &&
        other.listener === listener &&
        !other.options.capture === !options.capture,
    );

  for (const target of [document, window] as EventTarget[]) {
    const { addEventListener, removeEventListener } = target;
    const add: EventTarget["addEventListener"] = (type, listener, options) => {
      const isForOthers = type === "load" ? target === document : type === "pageshow" && !isResultRunning();
      const entry = listener && { target, type, listener, options: optionsOf(options) };
      if (!entry || isForOthers || !toCome.has(type)) addEventListener.call(target, type, listener, options);
      else waiting.add(find(entry) ?? entry);
    };
    const remove: EventTarget["removeEventListener"] = (type, listener, options) => {
      if (listener) waiting.delete(find({ target, type, listener, options: optionsOf(options) }) as Waiting);
      removeEventListener.call(target, type, listener, options);
    };
    borrow(target, "addEventListener", { value: add, writable: true });
    borrow(target, "removeEventListener", { value: remove, writable: true });
    for (const type of target === window ? ["load", "pageshow"] : ["readystatechange"]) {
      let handler: EventListener | null = null;
      const entry = { target, type, listener: (event: Event): void => handler?.call(target, event), options: {} };
      const set = (value: unknown): void => {
        handler = typeof value === "function" ? (value as EventListener) : null;
        // A handler takes its turn among the listeners from when it is first set (HTML 8.1.8.1).
        if (handler === null) waiting.delete(entry);
        else waiting.add(entry);
      };
      // These handlers of `body` are the window's.
      for (const owner of target === window ? [window, document.body] : [document]) {
        borrow(owner, `on${type}`, { get: () => handler, set });
      }
    }
  }
  borrow(document, "readyState", {
    get: () => (isResultRunning() ? readyState : Reflect.get(Document.prototype, "readyState", document)),
  });

  function fire(type: string): void {
    const event = Object.defineProperty(new Event(type), "target", { value: document });
    let isStopped = false;
    event.stopImmediatePropagation = (): void => {
      isStopped = true;
    };
    const path: [EventTarget, boolean][] = [
      [window, true],
      [document, true],
      [document, false],
      [window, false],
    ];
    // Only DOMContentLoaded rises from the document to the window.
    for (const [target, captures] of type === "readystatechange" ? path.slice(0, 3) : path) {
      Object.defineProperty(event, "currentTarget", { value: target, configurable: true });
      for (const entry of [...waiting]) {
        const { listener, options } = entry;
        const isDue = entry.type === type && entry.target === target && Boolean(options.capture) === captures;
        if (!isDue || isStopped || !waiting.has(entry) || options.signal?.aborted) continue;
        if (options.once) waiting.delete(entry);
        try {
          if (typeof listener === "function") listener.call(target, event);
          else listener.handleEvent(event);
        } catch (error) {
          reportError(error);
        }
      }
    }
    if (type !== "readystatechange") toCome.delete(type);
  }

  return {
    fire,
    reach(state: "interactive" | "complete"): void {
      readyState = state;
      fire("readystatechange");
    },
  };
}

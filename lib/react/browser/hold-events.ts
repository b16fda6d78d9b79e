/** Gives a property another meaning until the run ends. */
export type Borrow = (target: object, name: string, descriptor: PropertyDescriptor) => void;

export interface HeldEvents {
  /** Moves the result on to that state, and calls the listeners that wait for it. */
  reach(state: "interactive" | "complete"): void;
}

/**
 * The real page may have loaded long ago. This shows a result's scripts one that is still loading, and keeps their
 * listeners for the events that are then to come.
 */
export function holdEvents(borrow: Borrow, isResultRunning: () => boolean): HeldEvents {
  const waiting = new Map<string, Map<EventListenerOrEventListenerObject, EventTarget>>();
  for (const type of ["readystatechange", "DOMContentLoaded", "load", "pageshow"]) waiting.set(type, new Map());
  const handlers: Record<string, EventListener | null> = { load: null, readystatechange: null };
  let readyState: DocumentReadyState = "loading";

  for (const target of [document, window] as EventTarget[]) {
    const add = target.addEventListener;
    const value: EventTarget["addEventListener"] = (type, listener, options) => {
      const listeners = target === document && type === "load" ? undefined : waiting.get(type);
      if (listener && listeners && (type !== "pageshow" || isResultRunning())) listeners.set(listener, target);
      else add.call(target, type, listener, options);
    };
    borrow(target, "addEventListener", { value, writable: true });
    const type = target === window ? "load" : "readystatechange";
    const set = (handler: EventListener | null): void => {
      handlers[type] = handler;
      // A handler takes its turn among the listeners from when it is first set (HTML 8.1.8.1).
      waiting.get(type)?.set(callHandler, target);
    };
    borrow(target, `on${type}`, { get: () => handlers[type], set });
  }
  borrow(document, "readyState", {
    get: () => (isResultRunning() ? readyState : Reflect.get(Document.prototype, "readyState", document)),
  });

  function callHandler(this: EventTarget, event: Event): void {
    handlers[event.type]?.call(this, event);
  }

  function fire(type: string): void {
    const event = Object.defineProperty(new Event(type), "target", { value: document });
    const listeners = [...(waiting.get(type) ?? [])];
    if (type !== "readystatechange") waiting.delete(type);
    for (const [listener, target] of listeners) {
      try {
        if (typeof listener === "function") listener.call(target, event);
        else listener.handleEvent(event);
      } catch (error) {
        reportError(error);
      }
    }
  }

  return {
    reach(state: "interactive" | "complete"): void {
      readyState = state;
      fire("readystatechange");
      for (const type of state === "interactive" ? ["DOMContentLoaded"] : ["load", "pageshow"]) fire(type);
    },
  };
}

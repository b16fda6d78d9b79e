const states: object[] = [];

/**
 * Registers module-level state that code sets, and puts back in a `finally` block. Code that the watchdog stops skips
 * those blocks, so the watchdog puts such state back itself.
 */
export function ambient<State extends object>(state: State): State {
  states.push(state);
  return state;
}

/** Gives a function that makes all registered state what it is now. */
export function saveAmbient(): () => void {
  const saved = states.map((state) => ({ ...state }));
  return (): void => {
    for (const [index, copy] of saved.entries()) Object.assign(states[index], copy);
  };
}

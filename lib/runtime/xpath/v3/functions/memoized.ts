const MOST_ENTRIES = 2048;
const MOST_CHARACTERS = 2 ** 20;

/**
 * Keeps what is made of pictures and patterns. A stylesheet has few and asks for them all the time, so a hit is one
 * look-up, with none of the bookkeeping of an LRU cache. Should documents supply endless new ones, all are dropped.
 */
export function memoized<Value>(make: (text: string) => Value): (text: string) => Value {
  const values = new Map<string, Value>();
  let characters = 0;
  return (text) => {
    const known = values.get(text);
    if (known !== undefined) return known;
    // A copy, since a slice would keep the whole document that it was cut from alive.
    const own = structuredClone(text);
    const value = make(own);
    characters += own.length;
    if (values.size >= MOST_ENTRIES || characters > MOST_CHARACTERS) {
      values.clear();
      characters = own.length;
    }
    values.set(own, value);
    return value;
  };
}

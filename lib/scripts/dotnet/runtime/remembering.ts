const MOST_KEPT = 200;

/** For reading a format, which scripts pass again at each call. Documents may supply formats, so few are kept. */
export function remembering<Result>(read: (text: string) => Result): (text: string) => Result {
  const known = new Map<string, Result>();
  return (text) => {
    let result = known.get(text);
    if (result === undefined) {
      if (known.size === MOST_KEPT) known.clear();
      result = read(text);
      known.set(text, result);
    }
    return result;
  };
}

// A regular expression as a tree. Its leaves are already written as JavaScript's.

export type Pattern =
  /** One character of a set, or an anchor. */
  | { readonly is: "leaf"; readonly source: string }
  /** Branches, each a row of parts. Without a `number`, the group captures nothing. */
  | { readonly is: "group"; readonly number?: number; readonly branches: readonly (readonly Pattern[])[] }
  | {
      readonly is: "repeat";
      readonly inner: Pattern;
      readonly least: number;
      readonly most: number;
      readonly isGreedy: boolean;
    }
  | { readonly is: "reference"; readonly number: number };

/** JavaScript takes any larger count for no limit. */
const LARGEST_COUNT = 2 ** 31;

export function sourceOf(pattern: Pattern): string {
  switch (pattern.is) {
    case "leaf":
      return pattern.source;
    case "reference":
      return `(?:\\${pattern.number})`;
    case "group":
      return `(${pattern.number === undefined ? "?:" : ""}${pattern.branches.map((parts) => parts.map(sourceOf).join("")).join("|")})`;
    case "repeat": {
      const { inner, least, most, isGreedy } = pattern;
      return `${sourceOf(inner)}{${Math.min(least, LARGEST_COUNT)},${most > LARGEST_COUNT ? "" : most}}${isGreedy ? "" : "?"}`;
    }
  }
}

/**
 * Whether a round of some repetition can pass over a group. JavaScript then forgets what that group captured in an
 * earlier round, and XPath does not.
 */
export function mayLoseCaptures(pattern: Pattern, isRepeated: boolean = false, maySkip: boolean = false): boolean {
  if (pattern.is === "repeat")
    return mayLoseCaptures(
      pattern.inner,
      isRepeated || pattern.most > 1,
      maySkip || (isRepeated && pattern.least === 0),
    );
  if (pattern.is !== "group") return false;
  if (maySkip && pattern.number !== undefined) return true;
  const hasChoice = isRepeated && pattern.branches.length > 1;
  return pattern.branches.some((parts) =>
    parts.some((part) => mayLoseCaptures(part, isRepeated, maySkip || hasChoice)),
  );
}

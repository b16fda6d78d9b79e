export interface SanitizeOptions {
  /** Elements to keep besides the usual ones, such as those that `components` maps. */
  elements?: readonly string[];
  /** Attributes to keep besides the usual ones, on any element. */
  attributes?: readonly string[];
  /** URL schemes to keep in links and sources besides the usual ones. */
  protocols?: readonly string[];
}

/** The same setting, under which these elements stay too. */
export function keeping(
  sanitize: boolean | SanitizeOptions | undefined,
  elements: readonly string[],
): SanitizeOptions | undefined {
  if (!sanitize) return undefined;
  const given = sanitize === true ? {} : sanitize;
  return { ...given, elements: [...(given.elements ?? []), ...elements] };
}

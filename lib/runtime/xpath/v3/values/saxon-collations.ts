// Stylesheets that were written for Saxon name collations by a URI of its own, whose parameters become the standard's.
export const SAXON_URI = "http://saxon.sf.net/collation";

type Parameter = [name: string, value: string];

/** In Saxon, to ignore one difference is to ignore the finer ones too. */
const STRENGTH_IF_IGNORED: ReadonlyMap<string, string> = new Map([
  ["ignore-width", "tertiary"],
  ["ignore-case", "secondary"],
  ["ignore-modifiers", "primary"],
]);

const EQUIVALENTS: ReadonlyMap<string, string> = new Map([
  ["case-order=upper-first", "caseFirst=upper"],
  ["case-order=lower-first", "caseFirst=lower"],
  ["case-order=#default", "fallback=no"],
  ["ignore-symbols=yes", "alternate=blanked"],
  ["ignore-symbols=no", "alternate=non-ignorable"],
  ["alphanumeric=yes", "numeric=yes"],
  ["alphanumeric=no", "numeric=no"],
  ...["none", "standard", "full"].map((form) => [`decomposition=${form}`, "normalization=yes"] as const),
]);

/** What has no equivalent, such as `rules` and `class`, stays as it is, and is refused. */
export function standardParameters(given: readonly Parameter[]): Parameter[] {
  // An order of the cases still tells them apart.
  const ordersCases = given.some(([name, value]) => name === "case-order" && value !== "#default");
  const strengths = [...STRENGTH_IF_IGNORED]
    .filter(([ignored]) => !(ordersCases && ignored === "ignore-case"))
    .filter(([ignored]) => given.some(([name, value]) => name === ignored && value === "yes"))
    .map(([, strength]): Parameter => ["strength", strength]);
  const others = given
    .filter(([name, value]) => !STRENGTH_IF_IGNORED.has(name) || (value !== "yes" && value !== "no"))
    .map((parameter) => (EQUIVALENTS.get(parameter.join("="))?.split("=") as Parameter | undefined) ?? parameter);
  return [...strengths, ...others, ["fallback", "no"]];
}

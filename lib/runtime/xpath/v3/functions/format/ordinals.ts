// How languages mark a number in digits as an ordinal. Any other has the English marks, as section 4.6.1 allows.
import { ordinalSuffix } from "./english.js";

const WITH_FULL_STOP = "bs cs da de et eu fi fo hr hu is lb lv nb nn no pl sk sl sr tr".split(" ");
const FIXED: ReadonlyMap<string, string> = new Map([
  ...WITH_FULL_STOP.map((language) => [language, "."] as const),
  ...["es", "it", "pt"].map((language) => [language, "º"] as const),
  ["nl", "e"],
]);
/** These write only the first day of a month as an ordinal. */
const FIRST_DAY_ONLY: readonly string[] = ["es", "fr", "it", "pt"];

export function ordinalMark(digits: string, tag: string, isDayOfMonth: boolean): string {
  const [language] = tag.trim().toLowerCase().split("-");
  const isFirst = Number(digits) === 1;
  if (isDayOfMonth && !isFirst && FIRST_DAY_ONLY.includes(language)) return "";
  if (language === "fr") return isFirst ? "er" : "e";
  if (language === "sv") return ["st", "nd"].includes(ordinalSuffix(digits)) ? ":a" : ":e";
  return FIXED.get(language) ?? ordinalSuffix(digits);
}

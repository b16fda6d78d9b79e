import { burn } from "../deadline.js";
import { XmlTransformError } from "../errors.js";

/** No language needs more than 30 (Unicode Standard Annex 15, section 13). */
const MOST_MARKS_IN_A_ROW = 256;
/** The two halfwidth sound marks are letters that decompose to marks. */
const MARK = "[\\p{M}\\uFF9E\\uFF9F]";
const TOO_MANY_MARKS = new RegExp(`(?<!${MARK})${MARK}{${MOST_MARKS_IN_A_ROW + 1}}`, "u");

/** Normalizing and collating cannot be interrupted, and sort each run of combining marks in quadratic time. */
export function checkMarks(text: string): string {
  if (text.length <= MOST_MARKS_IN_A_ROW) return text;
  burn(text.length >> 4);
  if (!TOO_MANY_MARKS.test(text)) return text;
  throw new XmlTransformError(
    "limit",
    `A text with more than ${MOST_MARKS_IN_A_ROW} combining marks in a row cannot be normalized or collated.`,
  );
}

export function normalizeUnicode(text: string, form: string): string {
  return checkMarks(text).normalize(form);
}

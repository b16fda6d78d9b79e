// Custom numeric formats, such as "#,##0.00;(#,##0.00)".
import { remembering } from "../runtime/remembering.js";
import type { NumberFormatInfo } from "../text/culture-data.js";
import { type Digits, fractionPart, groupPositions, roundDigits, wholePart } from "./digits.js";

const TOKEN = /'[^']*'?|"[^"]*"?|\\.?|[eE][+-]?0+|./gs;

interface Section {
  readonly tokens: readonly string[];
  readonly wholePlaces: number;
  readonly leastWhole: number;
  readonly fractionPlaces: number;
  readonly leastFraction: number;
  /** The power of ten that percent signs and commas multiply by. */
  readonly shift: number;
  readonly isGrouped: boolean;
  readonly isScientific: boolean;
}

const isExponent = (token: string): boolean => /^[eE]./.test(token);

function readSection(tokens: readonly string[]): Section {
  const shape = tokens.filter((token) => /^[0#.,]$/.test(token)).join("");
  const [wholeShape, ...rest] = shape.split(".");
  const [whole, fraction] = [wholeShape, rest.join("")].map((part) => part.replaceAll(",", ""));
  const count = (symbol: string): number => tokens.filter((token) => token === symbol).length;
  const dividers = /[0#](,*)$/.exec(wholeShape)?.[1].length ?? 0;
  return {
    tokens,
    wholePlaces: whole.length,
    leastWhole: whole.replace(/^#+/, "").length,
    fractionPlaces: fraction.length,
    leastFraction: fraction.lastIndexOf("0") + 1,
    shift: 2 * count("%") + 3 * count("‰") - 3 * dividers,
    isGrouped: /[0#],+[0#]/.test(wholeShape),
    isScientific: tokens.some(isExponent),
  };
}

function splitSections(format: string): string[][] {
  const sections: string[][] = [[]];
  for (const token of format.match(TOKEN) ?? []) {
    if (token === ";") sections.push([]);
    else sections[sections.length - 1].push(token);
  }
  return sections;
}

const sectionsOf: (format: string) => Section[] = remembering((format) => splitSections(format).map(readSection));

function exponentText(token: string, exponent: number, info: NumberFormatInfo): string {
  const mark = exponent < 0 ? info.negativeSign : token[1] === "+" ? "+" : "";
  return token[0] + mark + String(Math.abs(exponent)).padStart(token.replace(/\D/g, "").length, "0");
}

function write(number: Digits, exponent: number, section: Section, info: NumberFormatInfo): string {
  const whole = wholePart(number).padStart(section.leastWhole, "0");
  const fraction = fractionPart(number).padEnd(section.leastFraction, "0");
  const separators = section.isGrouped ? groupPositions(whole.length, info.numberGroupSizes) : [];
  let text = "";
  let unwritten = whole.length;
  const writeWholeDownTo = (left: number): void => {
    while (unwritten > left) {
      text += whole[whole.length - unwritten--];
      if (separators.includes(unwritten)) text += info.numberGroupSeparator;
    }
  };
  let placesLeft = section.wholePlaces;
  let fractionIndex = -1;
  let hasExponent = false;
  for (const token of section.tokens) {
    if (token === "0" || token === "#") {
      if (fractionIndex < 0) writeWholeDownTo(--placesLeft);
      else text += fraction[fractionIndex++] ?? "";
    } else if (token === ".") {
      if (fractionIndex >= 0) continue;
      writeWholeDownTo(0);
      fractionIndex = 0;
      if (fraction !== "") text += info.numberDecimalSeparator;
    } else if (isExponent(token) && !hasExponent) {
      hasExponent = true;
      text += exponentText(token, exponent, info);
    } else if (token[0] === "'" || token[0] === '"') text += token.slice(1).replace(token[0], "");
    else if (token !== ",") text += token.replace(/^\\/, "");
  }
  return text;
}

export function formatCustom(number: Digits, format: string, info: NumberFormatInfo): string {
  const sections = sectionsOf(format);
  const wanted = number.digits === "" ? 2 : number.isNegative ? 1 : 0;
  const index = sections[wanted]?.tokens.length > 0 ? wanted : 0;
  const section = sections[index];
  const leastWhole = section.isScientific ? section.wholePlaces : section.leastWhole;
  if (number.digits === "") return write(number, 0, { ...section, leastWhole }, info);

  const point = number.point + section.shift;
  const places = section.fractionPlaces + (section.isScientific ? section.wholePlaces : point);
  const rounded = roundDigits({ ...number, point }, places);
  if (rounded.digits === "") return formatCustom(rounded, format, info);
  const exponent = section.isScientific ? rounded.point - section.wholePlaces : 0;
  const text = write({ ...rounded, point: rounded.point - exponent }, exponent, section, info);
  return number.isNegative && index === 0 ? info.negativeSign + text : text;
}

import { excerpt } from "../../../base/errors.js";
import { type IntegerFormatter, integerFormatter } from "../../xpath/v3/functions/format/format-integer.js";
import { add } from "../../xpath/v3/values/arithmetic.js";
import { INTEGER } from "../../xpath/v3/values/atomic-types.js";
import { atomicToString, cast, numberOf } from "../../xpath/v3/values/casts.js";
import { fail } from "../../xpath/v3/values/errors.js";
import {
  type AtomicItem,
  double,
  EMPTY,
  type Integer,
  itemsOf,
  type Sequence,
  typeOf,
  unwrap,
} from "../../xpath/v3/values/items.js";
import { formatTokens, joinNumbers } from "../numbers/number-list.js";
import { SORT_CHOICES } from "./sorting.js";

/** `xsl:number`'s formatting (section 12.4), for one place in a stylesheet, which nearly always has the same settings. */
export class NumberList {
  private settings: readonly string[] = [];
  private formatters: IntegerFormatter[] = [];
  private separators: string[] = [];
  private starts: Integer[] = [];

  using(...settings: string[]): this {
    if (settings.every((setting, index) => setting === this.settings[index])) return this;
    const [format, language, letterValue, ordinal, startAt, groupingSeparator, size] = settings;
    const refuse = (value: string): never =>
      fail("XTDE0030", `${excerpt(value)} is no value for that attribute of xsl:number.`);
    if (!/^\s*-?\d+(?:\s+-?\d+)*\s*$/.test(startAt)) refuse(startAt);
    if (!SORT_CHOICES.lang.test(language.trim())) refuse(language);
    if (!/^\s*(?:alphabetic|traditional)?\s*$/.test(letterValue)) refuse(letterValue);
    if (!/^\s*(?:[+-]?\d+)?\s*$/.test(size)) refuse(size);
    const isGrouped = groupingSeparator !== "" && Number(size) > 0;
    const options = {
      language: language.trim() || undefined,
      letterValue: letterValue.trim() || undefined,
      ordinal: /^\s*(?:no|false|0)?\s*$/.test(ordinal) ? undefined : ordinal,
      ...(isGrouped && { groupingSeparator, groupingSize: Number(size) }),
    };
    const { tokens, separators } = formatTokens(format);
    this.formatters = tokens.map((token) => integerFormatter(token, options));
    this.separators = separators;
    this.starts = startAt
      .trim()
      .split(/\s+/)
      .map((text) => cast(text, INTEGER) as Integer);
    this.settings = settings;
    return this;
  }

  format(numbers: readonly Integer[]): string {
    const { starts, formatters } = this;
    return joinNumbers(numbers.length, this.separators, (index, token) =>
      formatters[token](add(add(numbers[index], starts[Math.min(index, starts.length - 1)]), -1) as Integer),
    );
  }

  formatValues(values: Sequence, isCompatible: boolean): string {
    const numbers: Integer[] = [];
    for (const item of itemsOf(values) as AtomicItem[]) {
      const rounded = typeOf(item).family === "integer" ? unwrap<Integer>(item) : Math.round(numberOf(item));
      const isValid = rounded >= 0 && rounded !== Number.POSITIVE_INFINITY;
      if (!isValid && isCompatible) return atomicToString(double(Number(rounded)));
      if (!isValid)
        fail(
          "XTDE0980",
          `xsl:number cannot write ${excerpt(atomicToString(item))}, which is no number from 0 upwards.`,
        );
      numbers.push(typeof rounded === "bigint" ? rounded : (cast(double(rounded), INTEGER) as Integer));
    }
    return isCompatible && values === EMPTY ? "NaN" : this.format(numbers);
  }
}

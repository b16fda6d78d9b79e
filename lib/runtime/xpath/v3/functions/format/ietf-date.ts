// The dates of HTTP and e-mail headers: section 9.9 of Functions and Operators.
import { excerpt } from "../../../../../base/errors.js";
import { normalizeSpace } from "../../../strings.js";
import { type DateTime, parseDate } from "../../values/dates.js";
import { fail } from "../../values/errors.js";
import { ENGLISH } from "./calendar.js";

/** In hours west of UTC. */
const ZONES: Readonly<Record<string, number>> = {
  ut: 0,
  utc: 0,
  gmt: 0,
  est: 5,
  edt: 4,
  cst: 6,
  cdt: 5,
  mst: 7,
  mdt: 6,
  pst: 8,
  pdt: 7,
};

let syntaxes: readonly RegExp[] | undefined;

function makeSyntaxes(): RegExp[] {
  const weekday = `(?:(?:${ENGLISH.days.flatMap((name) => [name, name.slice(0, 3)]).join("|")}),? )?`;
  const [day, month, year] = ["(?<day>\\d\\d?)", "(?<month>[a-z]{3})", "(?<year>\\d\\d(?:\\d\\d)?)"];
  const dash = "(?: | ?- ?)";
  const names = Object.keys(ZONES).join("|");
  const zone = `(?<zone>${names})|(?<sign>[+-])(?<hours>\\d\\d??):?(?<minutes>\\d\\d)?(?: ?\\( ?(?:${names}) ?\\))?`;
  const time = `(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:\\.\\d+)?))?(?: ?(?:${zone}))?`;
  return [`${day}${dash}${month}${dash}${year} ${time}`, `${month}${dash}${day} ${time} ${year}`].map(
    (layout) => new RegExp(`^${weekday}${layout}$`, "i"),
  );
}

function asIsoDate(fields: Readonly<Record<string, string | undefined>>): string {
  const { year = "", month = "", day, hour, minute, second = "00", zone = "ut", sign = "-", hours, minutes } = fields;
  const two = (value: string | number = 0): string => String(value).padStart(2, "0");
  const monthNumber = ENGLISH.months.findIndex((name) => name.toLowerCase().startsWith(month.toLowerCase())) + 1;
  const offset = `${sign}${two(hours ?? ZONES[zone.toLowerCase()])}:${two(minutes)}`;
  return `${year.padStart(4, "19")}-${two(monthNumber)}-${two(day)}T${two(hour)}:${minute}:${second}${offset}`;
}

export function parseIetfDate(text: string): DateTime {
  syntaxes ??= makeSyntaxes();
  const normalized = normalizeSpace(text);
  const fields = syntaxes.map((syntax) => syntax.exec(normalized)?.groups).find(Boolean);
  return (
    (fields && parseDate(asIsoDate(fields), "dateTime")) ??
    fail("FORG0010", `${excerpt(text)} is not a date such as "Wed, 06 Jun 1994 07:29:35 GMT".`)
  );
}

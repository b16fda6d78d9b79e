// Section 9.8 of Functions and Operators.
import { excerpt } from "../../../../../base/errors.js";
import { isQName, splitQName } from "../../../../../xml/names.js";
import type { StaticContext } from "../../context.js";
import type { DateTime } from "../../values/dates.js";
import { fail } from "../../values/errors.js";
import { inTimezone } from "../dates.js";
import { memoized } from "../memoized.js";
import { ENGLISH, namesIn, offsetAt } from "./calendar.js";
import { type Marker, type Writer, writerFor } from "./date-markers.js";

export type DateKind = "dateTime" | "date" | "time";

const COMPONENTS: Readonly<Record<DateKind, string>> = {
  dateTime: "YMDdFWwHhPmsfZzCE",
  date: "YMDdFWwZzCE",
  time: "HhPmsfZzC",
};
const CALENDARS = "AD AH AME AM AP AS BE CB CE CL CS EE FE ISO JE KE KY ME MS NS OS RS SE SH SS TE VE VS";
/** A width pads the result, and so must not be able to fill the heap. */
const WIDEST = 1000;

function parseMarker(text: string): Marker | undefined {
  const comma = text.lastIndexOf(",");
  const widths = /^(\*|\d+)(?:-(\*|\d+))?$/.exec(comma === -1 ? "*" : text.slice(comma + 1));
  if (widths === null || comma === 0 || text === "" || !COMPONENTS.dateTime.includes(text[0])) return undefined;
  const [least, most] = [widths[1], widths[2] ?? "*"].map((width) => (width === "*" ? undefined : Number(width)));
  if (least === 0 || (least ?? 1) > Math.min(most ?? WIDEST, WIDEST)) return undefined;
  const presentation = text.slice(1, comma === -1 ? undefined : comma);
  const modifier = /(?<=.)[atco]$|^[tco]$/.exec(presentation)?.[0] ?? "";
  return {
    component: text[0],
    token: presentation.slice(0, presentation.length - modifier.length),
    modifier,
    least,
    most,
  };
}

function parsePicture(picture: string, kind: DateKind): Writer[] {
  const refuse = (fault: string, code: string = "FOFD1340"): never =>
    fail(code, `The picture ${excerpt(picture)} ${fault}.`);
  return Array.from(picture.matchAll(/\[\[|\]\]|\[([^[\]]*)\]|[^[\]]+|[[\]]/g), ([piece, inside]): Writer => {
    if (piece === "[" || piece === "]") refuse(`has a stray "${piece}". Write two for one`);
    if (inside === undefined) {
      const text = piece === "[[" || piece === "]]" ? piece[0] : piece;
      return () => text;
    }
    const marker = parseMarker(inside.replace(/[ \t\r\n]/g, ""));
    if (marker && !COMPONENTS[kind].includes(marker.component))
      refuse(`asks for ${piece}, which an xs:${kind} lacks`, "FOFD1350");
    return (marker && writerFor(marker)) ?? refuse(`has the bad marker ${excerpt(piece)}`);
  });
}

/** Any calendar but the Gregorian falls back to that, and the result says so. */
function isGregorian(calendar: string, { namespaces }: StaticContext): boolean {
  const braced = /^Q\{([^{}]*)\}([^:]*)$/.exec(calendar);
  const [prefix, local] = splitQName(braced?.[2] ?? calendar);
  const uri = braced?.[1] ?? (prefix === "" ? "" : namespaces.lookup(prefix));
  if (!isQName(braced?.[2] ?? calendar) || uri === undefined || (uri === "" && !CALENDARS.split(" ").includes(local))) {
    fail("FOFD1340", `There is no calendar ${excerpt(calendar)}.`);
  }
  return uri === "" && ["AD", "CE", "ISO"].includes(local);
}

export type DateFormatter = (
  context: StaticContext,
  value: DateTime | undefined,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
) => string | undefined;

export function dateFormatter(kind: DateKind): DateFormatter {
  const writersFor = memoized((picture) => parsePicture(picture, kind));
  return (context, given, picture, language = "", calendar = "", place = "") => {
    if (given === undefined) return undefined;
    const names = namesIn(language);
    const offset = place === "" || given.timezone === undefined ? undefined : offsetAt(place, given);
    const value = offset === undefined ? given : inTimezone(kind, given, offset);
    const setting = { names: names ?? ENGLISH, language, place };
    let text = calendar === "" || isGregorian(calendar.trim(), context) ? "" : "[Calendar: AD]";
    if (names === null) text += "[Language: en]";
    for (const write of writersFor(picture)) text += write(value, setting);
    return text;
  };
}

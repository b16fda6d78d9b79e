import { fractionDigits, SECONDS_PER_DAY, tidySeconds } from "./date-time.js";

/** XML Schema's duration. Months have no fixed length, so they are kept apart. */
export interface Duration {
  readonly months: number;
  readonly seconds: number;
}

const DURATION =
  /^(-?)P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d*)?|\.\d+)S)?)?$/;

function isInRange({ months, seconds }: Duration): boolean {
  return Math.abs(months) <= Number.MAX_SAFE_INTEGER && Math.abs(seconds) <= Number.MAX_SAFE_INTEGER;
}

export function parseDuration(text: string): Duration | undefined {
  const match = DURATION.exec(text.trim());
  if (match === null) return undefined;
  const sign = match[1] === "-" ? -1 : 1;
  const [years, months, days, hours, minutes, seconds] = match.slice(2).map((part) => Number(part ?? 0));
  const duration = {
    months: sign * (years * 12 + months),
    seconds: sign * (days * SECONDS_PER_DAY + hours * 3600 + minutes * 60 + seconds),
  };
  return isInRange(duration) ? duration : undefined;
}

/** Empty where it cannot be written: a duration has one sign for all its parts. */
export function formatDuration(duration: Duration): string {
  if (duration.months * duration.seconds < 0 || !isInRange(duration)) return "";
  const months = Math.abs(duration.months);
  const size = Math.abs(duration.seconds);
  // A double holds about 15 digits, and what lies beyond them is noise.
  const seconds = Number.isInteger(size) ? size : tidySeconds(Number(size.toPrecision(15)));
  const part = (count: number, unit: string): string => (count < 1 ? "" : `${Math.floor(count)}${unit}`);
  const fraction = seconds < 1 ? fractionDigits(seconds) : (String(seconds).split(".")[1] ?? "");
  const date = part(months / 12, "Y") + part(months % 12, "M") + part(seconds / SECONDS_PER_DAY, "D");
  const time =
    part((seconds % SECONDS_PER_DAY) / 3600, "H") +
    part((seconds % 3600) / 60, "M") +
    (fraction === "" ? part(seconds % 60, "S") : `${Math.floor(seconds % 60)}.${fraction}S`);
  if (date === "" && time === "") return "P0D";
  return `${duration.months < 0 || duration.seconds < 0 ? "-" : ""}P${date}${time && `T${time}`}`;
}

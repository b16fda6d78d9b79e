import { type AtomicType, DAY_TIME_DURATION, YEAR_MONTH_DURATION } from "./atomic-types.js";
import { fail } from "./errors.js";
import { Decimal, decimalToString } from "./numbers.js";

const DAY = 86_400;

/** Both parts have the same sign. */
export class Duration {
  readonly months: number;

  constructor(
    months: number,
    readonly seconds: Decimal,
  ) {
    if (!(Math.abs(months) <= Number.MAX_SAFE_INTEGER) || seconds.e > 20) fail("FODT0002", "The duration is too long.");
    this.months = months + 0 || 0;
  }

  static ofMonths(months: number): Duration {
    return new Duration(months, new Decimal(0));
  }

  static ofSeconds(seconds: Decimal | number): Duration {
    return new Duration(0, new Decimal(seconds));
  }

  /** Each has the duration's sign. */
  get parts(): { years: number; months: number; days: number; hours: number; minutes: number; seconds: Decimal } {
    const withinDay = this.seconds.mod(DAY);
    const whole = Math.trunc(withinDay.round(0, Decimal.roundDown).toNumber());
    return {
      years: Math.trunc(this.months / 12) || 0,
      months: this.months % 12 || 0,
      days: this.seconds.minus(withinDay).div(DAY).toNumber() || 0,
      hours: Math.trunc(whole / 3600) || 0,
      minutes: Math.trunc(whole / 60) % 60 || 0,
      seconds: withinDay.mod(60),
    };
  }
}

const SYNTAX = /^(-)?P(?=.)(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$/;

export function parseDuration(text: string, type: AtomicType): Duration | undefined {
  const match = text.length > 200 ? null : SYNTAX.exec(text);
  if (match === null) return undefined;
  const [, minus, years, months, ...time] = match;
  if (type === DAY_TIME_DURATION && (years ?? months) !== undefined) return undefined;
  if (type === YEAR_MONTH_DURATION && time.some((part) => part !== undefined)) return undefined;
  const sign = minus ? -1 : 1;
  const seconds = [DAY, 3600, 60, 1].reduce(
    (sum, unit, index) => sum.plus(new Decimal(time[index] ?? 0).times(unit)),
    new Decimal(0),
  );
  return new Duration(sign * (Number(years ?? 0) * 12 + Number(months ?? 0)), seconds.times(sign));
}

export function durationToString(duration: Duration, type: AtomicType): string {
  const { years, months, days, hours, minutes, seconds } = duration.parts;
  const part = (amount: number, unit: string): string => (amount === 0 ? "" : Math.abs(amount) + unit);
  const time = part(hours, "H") + part(minutes, "M") + (seconds.eq(0) ? "" : `${decimalToString(seconds.abs())}S`);
  const text = part(years, "Y") + part(months, "M") + part(days, "D") + (time && `T${time}`);
  if (text === "") return type === YEAR_MONTH_DURATION ? "P0M" : "PT0S";
  return `${duration.months < 0 || duration.seconds.lt(0) ? "-" : ""}P${text}`;
}

import { type Definition, defineType } from "../model/definition.js";
import { orderedMembers, orderedStatics } from "../runtime/comparing.js";
import { type Reference, tryInto } from "../runtime/exceptions.js";
import type { Provider } from "../text/culture-info.js";
import { TICKS, TimeSpan, ticksOf } from "./time-span.js";

const UNITS = Object.entries(TICKS);

const add = (a: TimeSpan, b: TimeSpan): TimeSpan => new TimeSpan(a.ticks + b.ticks);
const subtract = (a: TimeSpan, b: TimeSpan): TimeSpan => new TimeSpan(a.ticks - b.ticks);
const negate = ({ ticks }: TimeSpan): TimeSpan => new TimeSpan(-ticks);

/** .NET Framework multiplies by the reciprocal, which shows in the last digit. */
function total({ ticks }: TimeSpan, unit: bigint): number {
  return Number(ticks) * (1 / Number(unit));
}

export const TIME_SPAN: Definition = defineType<TimeSpan>("struct System.TimeSpan : IComparable, IFormattable", {
  zero: () => TimeSpan.ZERO,
  statics: {
    ...orderedStatics("TimeSpan"),
    ...Object.fromEntries(UNITS.map(([name, unit]) => [`long TicksPer${name}`, unit])),
    ...Object.fromEntries(
      UNITS.map(([name, unit]) => [
        `TimeSpan From${name}s(double)`,
        (amount: number) => new TimeSpan(ticksOf(amount, unit)),
      ]),
    ),
    "new(long); TimeSpan FromTicks(long)": (ticks: bigint) => new TimeSpan(ticks),
    "new(int hours, int minutes, int seconds)": (hours: number, minutes: number, seconds: number) =>
      TimeSpan.of(0, hours, minutes, seconds),
    "new(int days, int hours, int minutes, int seconds, int milliseconds=)": TimeSpan.of,
    "TimeSpan Zero": () => TimeSpan.ZERO,
    "TimeSpan MinValue": () => new TimeSpan(-(2n ** 63n)),
    "TimeSpan MaxValue": () => new TimeSpan(2n ** 63n - 1n),
    "TimeSpan Parse(string s, IFormatProvider=)": TimeSpan.parse,
    "TimeSpan ParseExact(string input, string format, IFormatProvider)": TimeSpan.parseExact,
    "bool TryParseExact(string?, string, IFormatProvider, out TimeSpan)": (
      text: string,
      format: string,
      _: Provider,
      result: Reference,
    ) => tryInto(result, TimeSpan.ZERO, text, () => TimeSpan.parseExact(text, format)),
    "bool TryParse(string?, out TimeSpan)": (text: string, result: Reference) =>
      tryInto(result, TimeSpan.ZERO, text, () => TimeSpan.parse(text)),
    "bool TryParse(string?, IFormatProvider, out TimeSpan)": (text: string, _: Provider, result: Reference) =>
      tryInto(result, TimeSpan.ZERO, text, () => TimeSpan.parse(text)),
    "TimeSpan +(TimeSpan, TimeSpan)": add,
    "TimeSpan -(TimeSpan, TimeSpan)": subtract,
    "TimeSpan -(TimeSpan)": negate,
  },
  members: {
    ...orderedMembers("TimeSpan"),
    ...Object.fromEntries(UNITS.map(([name, unit]) => [`double Total${name}s`, (self: TimeSpan) => total(self, unit)])),
    "long Ticks": (self) => self.ticks,
    "int Days": (self) => self.part("d"),
    "int Hours": (self) => self.part("h"),
    "int Minutes": (self) => self.part("m"),
    "int Seconds": (self) => self.part("s"),
    "int Milliseconds": (self) => Number((self.ticks / TICKS.Millisecond) % 1000n),
    "TimeSpan Add(TimeSpan)": add,
    "TimeSpan Subtract(TimeSpan)": subtract,
    "TimeSpan Negate()": negate,
    "TimeSpan Duration()": (self) => self.duration,
    "string ToString(string?=, IFormatProvider=)": (self, format?: string, provider?: Provider) =>
      self.toText(format, provider),
  },
});

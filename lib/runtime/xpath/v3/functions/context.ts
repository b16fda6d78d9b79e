// Chapter 15 of Functions and Operators.
import { implicitTimezone, restrictTo } from "../values/dates.js";
import { Duration } from "../values/durations.js";
import { define, type FunctionTable } from "./define.js";

export const CONTEXT_FUNCTIONS: FunctionTable = {
  "current-dateTime": define(["dynamic"], "xs:dateTimeStamp", ({ now }) => now),
  "current-date": define(["dynamic"], "xs:date", ({ now }) => restrictTo("date", now)),
  "current-time": define(["dynamic"], "xs:time", ({ now }) => restrictTo("time", now)),
  "implicit-timezone": define([], "xs:dayTimeDuration", () => Duration.ofSeconds(implicitTimezone() * 60)),
  "default-collation": define(["static"], "xs:string", ({ collation }) => collation.uri),
  "default-language": define([], "xs:language", () => "en"),
  "static-base-uri": define(["static"], "xs:anyURI?", ({ baseUrl }) => baseUrl || undefined),
};

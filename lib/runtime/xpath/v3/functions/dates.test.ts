import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "components",
  `
  xs:duration("-P20Y15M3DT10H90M12.5S") ! (years-from-duration(.), months-from-duration(.), days-from-duration(.)) → -21, -3, -3
  xs:duration("P3DT10H90M12.5S") ! (hours-from-duration(.), minutes-from-duration(.), seconds-from-duration(.)) → 11, 30, 12.5
  xs:dateTime("1999-12-31T24:00:00") ! (year-from-dateTime(.), month-from-dateTime(.), day-from-dateTime(.), timezone-from-dateTime(.)) → 2000, 1, 1
  xs:time("13:20:10.5-05:00") ! (hours-from-time(.), minutes-from-time(.), seconds-from-time(.), string(timezone-from-time(.))) → 13, 20, 10.5, "-PT5H"
  dateTime(xs:date("1999-12-31"), xs:time("12:00:00Z")) → xs:dateTime("1999-12-31T12:00:00Z")
  dateTime(xs:date("1999-12-31+01:00"), xs:time("12:00:00Z")) → FORG0008
`,
);

examples(
  "time zones",
  `
  adjust-dateTime-to-timezone(xs:dateTime("2002-03-07T10:00:00-07:00"), xs:dayTimeDuration("PT10H")) → xs:dateTime("2002-03-08T03:00:00+10:00")
  adjust-date-to-timezone(xs:date("2002-03-07-07:00"), xs:dayTimeDuration("-PT10H")) → xs:date("2002-03-06-10:00")
  adjust-time-to-timezone(xs:time("10:00:00-07:00"), ()) → xs:time("10:00:00")
  timezone-from-time(adjust-time-to-timezone(xs:time("10:00:00"))) eq implicit-timezone() → true()
  adjust-time-to-timezone(xs:time("10:00:00"), xs:dayTimeDuration("PT15H")) → FODT0003
`,
);

import { examples } from "../../../../../xpath/v3/testing/examples.js";

examples(
  "format-integer",
  `
  format-integer(123, "0000"), format-integer(-5, "01"), format-integer((), "1") → "0123", "-05", ""
  format-integer(1234567, "#,##0"), format-integer(1234567, "#,##,##0"), format-integer(1234, "#;##0;") → "1,234,567", "12,34,567", "1;234"
  format-integer(123, "w"), format-integer(20, "Ww;o"), format-integer(21, "1;o") → "one hundred and twenty-three", "Twentieth", "21st"
  format-integer(7, "a"), format-integer(28, "A"), format-integer(1994, "I"), format-integer(0, "i") → "g", "AB", "MCMXCIV", "0"
  format-integer(20, "١"), format-integer(21, "①"), format-integer(151, "一") → "٢٠", "㉑", "百五十一"
  format-integer(1, "0#") → FODF1310
  format-integer(1, "1;x") → FODF1310
`,
);

examples(
  "format-number",
  `
  format-number(12345.6, "#,###.00"), format-number(12345678.9, "9,999.99") → "12,345.60", "12,345,678.90"
  format-number(123.9, "9999"), format-number(0.14, "01%"), format-number(-6, "000") → "0124", "14%", "-006"
  format-number(0.125, "0.00"), format-number(0.135e0, "0.00"), format-number(0.995, "0.00") → "0.12", "0.14", "1.00"
  format-number(0.234, "0.0e0"), format-number(0.234, "#.00e0"), format-number(0.234, ".00e0") → "2.3e-1", "0.23e0", ".23e0"
  format-number(-1.5, "0.0;(0.0)"), format-number((), "0"), format-number(-1 div 0e0, "0") → "(1.5)", "NaN", "-Infinity"
  format-number(123456789012345678901.55, "#,##0.0") → "123,456,789,012,345,678,901.6"
  format-number(0.12345, "#.##,##"), format-number(0, "#") → ".12,34", "0"
  format-number(1, "#.#.#") → FODF1310
  format-number(1, "0", "none") → FODF1280
`,
);

examples(
  "dates and times by a picture",
  `
  format-date(xs:date("2002-12-31"), "[Y0001]-[M01]-[D01]") → "2002-12-31"
  format-date(xs:date("2002-12-31"), "[D1o] [MNn], [Y] [[[YI]]]") → "31st December, 2002 [MMII]"
  format-date(xs:date("2002-12-31"), "[FNn,*-3] [MN,*-3] [Y01] [d] [W] [F1]") → "Tue DEC 02 365 1 2"
  format-date(xs:date("2002-12-31"), "[FNn] [D] [MNn]", "de", (), ()) → "Dienstag 31 Dezember"
  format-date(xs:date("2002-12-31"), "[MNn]", "xx", "AH", ()) → "[Calendar: AD][Language: en]December"
  format-time(xs:time("15:58:45.762+02:00"), "[h]:[m] [PN] [s].[f01] [z] [Z0] [ZZ]") → "3:58 PM 45.76 GMT+02:00 +2 B"
  format-time(xs:time("01:00:00-05:30"), "[Z0000] [Z0] [H,2]"), format-time(xs:time("01:00:00Z"), "[Z00:00t]") → "-0530 -5:30 01", "Z"
  format-dateTime(xs:dateTime("2015-08-15T12:00:00Z"), "[H] [ZN]", (), (), "America/New_York") → "8 EDT"
  format-date(xs:date("2002-12-31"), "[H]") → FOFD1350
  format-date(xs:date("2002-12-31"), "[Y") → FOFD1340
`,
);

examples(
  "parse-ietf-date",
  `
  parse-ietf-date("Wed, 06 Jun 1994 07:29:35 GMT") → xs:dateTime("1994-06-06T07:29:35Z")
  parse-ietf-date("Wed Jun 06 11:54:45 EST 2013") → xs:dateTime("2013-06-06T11:54:45-05:00")
  parse-ietf-date("Sunday, 6-Nov-94 8:49 +0500") → xs:dateTime("1994-11-06T08:49:00+05:00")
  parse-ietf-date("31 Feb 2000 00:00") → FORG0010
`,
);

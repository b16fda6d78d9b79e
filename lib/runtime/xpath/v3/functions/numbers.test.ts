import { examples } from "../../../../xpath/v3/testing/examples.js";

examples(
  "rounding",
  `
  abs(-10.5), abs(-3), abs(-0e0), abs(()) → 10.5, 3, 0.0e0
  ceiling(10.5), ceiling(-10.5), ceiling(-0.5e0) → 11, -10, -0.0e0
  floor(10.5), floor(-10.5), floor(//b[2]) → 10, -11, 2.0e0
  round(2.5), round(2.4999), round(-2.5), round(-2.51) → 3, 2, -2, -3
  round(1.125, 2), round(8452, -2), round(-1.125, 2) → 1.13, 8500, -1.12
  round(3.1415e0, 2), round(35.425e0, 2), round(-0.001e0, 2) → 3.14e0, 3.542e1, -0.0e0
  round(xs:float(1.5)), round(xs:byte(3)) instance of xs:integer → xs:float("2"), true()
  round(12345678901234567890125, -1) → 12345678901234567890130
  round-half-to-even(0.5), round-half-to-even(1.5), round-half-to-even(2.5) → 0, 2, 2
  round-half-to-even(3.567812e3, 2), round-half-to-even(35612.25, -2) → 3.56781e3, 35600
  round("1") → XPTY0004
`,
);

examples(
  "mathematics",
  `
  math:pi(), math:sqrt(-1), math:sqrt(()) → 3.141592653589793e0, NaN
  math:exp10(-5), math:log10(1000), math:log(0) → 1.0e-5, 3.0e0, -INF
  math:pow(2, 3), math:pow(-1, xs:double("INF")), math:pow(1, xs:double("NaN")) → 8.0e0, 1.0e0, 1.0e0
  math:atan2(0, -1), math:cos(0), math:asin(2) → 3.141592653589793e0, 1.0e0, NaN
`,
);

examples(
  "random numbers",
  `
  random-number-generator(1)?number eq random-number-generator(1)?number → true()
  random-number-generator()?number eq random-number-generator()?number → true()
  random-number-generator(1) ! (?number eq ?next()?number) → false()
  random-number-generator(2)?permute(1 to 50) ! 1 => sum() → 50
  let $p := random-number-generator(2)?permute(1 to 50) return (deep-equal($p, 1 to 50), deep-equal(sort($p), 1 to 50)) → false(), true()
`,
);

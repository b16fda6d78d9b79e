import { expect, test } from "vitest";
import { evaluate } from "../../../../xpath/v3/testing/examples.js";

const limits = { maxOutputBytes: 100_000, maxInputBytes: 100_000, maxDepth: 20 };
const repeated = (text, count) => `string-join((1 to ${count}) ! '${text}')`;
const MARKS = repeated("\u0301\u0316", 200);
const HOLLOW = "fold-left(1 to 60, [], function($a, $n) { [$a, $a] })";
const DOUBLED = "fold-left(1 to 60, [1], function($a, $n) { [$a, $a] })";

test.each([
  `replace(${repeated("a", 1000)}, "a", ${repeated("b", 1000)})`,
  `encode-for-uri(${repeated("€", 20_000)})`,
  `normalize-unicode(${repeated("\uFDFA", 20_000)}, "NFKD")`,
  `normalize-unicode(${MARKS})`,
  `compare(${MARKS}, "a", "http://www.w3.org/2013/collation/UCA")`,
  `collation-key(${MARKS}, "http://www.w3.org/2013/collation/UCA")`,
  `parse-json(${repeated("[", 30)})`,
  `parse-xml(${repeated("<a>", 30)})`,
  `serialize(${DOUBLED}, map { "method": "json" })`,
])("%s meets a limit", async (expression) => {
  await expect(evaluate(`count(${expression})`, { limits })).rejects.toMatchObject({ code: "limit" });
});

test.each([
  `matches(${repeated("a", 60)}, "^(a+)+b")`,
  `data(${HOLLOW})`,
  `${HOLLOW} = 1`,
  `serialize(${HOLLOW})`,
  `${HOLLOW} instance of ${"array(".repeat(50)}*${")".repeat(50)}`,
  `map:find(${DOUBLED}, 1)`,
  `deep-equal(${DOUBLED}, ${DOUBLED})`,
])("%s is stopped in time", async (expression) => {
  await expect(evaluate(expression, { limits: { timeoutMs: 100 } })).rejects.toMatchObject({ code: "timeout" });
});

const DEEP_JSON = `(${repeated('{"a":[', 1000)} || 1 || ${repeated("]}", 1000)})`;
const DEEP_ARRAY = "fold-left(1 to 20000, 1, function($a, $n) { [$a] })";

test.each([
  [`count(json-to-xml(${DEEP_JSON})//*)`, "2001"],
  [`xml-to-json(json-to-xml(${DEEP_JSON})) = ${DEEP_JSON}`, "true()"],
  [`serialize(parse-json(${DEEP_JSON}), map { "method": "json" }) = ${DEEP_JSON}`, "true()"],
  [`array:size(map:find(parse-json(${DEEP_JSON}), "a"))`, "1000"],
  [`data(${DEEP_ARRAY}), array:flatten(${DEEP_ARRAY})`, "1, 1"],
  [`${"replace(".repeat(400)}"a"${', "a", "b")'.repeat(400)}`, '"b"'],
  [`"a"${' => replace("a", "b")'.repeat(400)}`, '"b"'],
])("deep input %# is read", async (expression, expected) => {
  expect(await evaluate(expression)).toBe(expected);
});

import { expect, test } from "vitest";
import { evaluate } from "../../../../xpath/v3/testing/examples.js";

const limits = { maxOutputBytes: 100_000, maxInputBytes: 100_000, maxDepth: 20 };
const repeated = (text, count) => `string-join((1 to ${count}) ! '${text}')`;
const DOUBLED = "fold-left(1 to 60, [1], function($a, $n) { [$a, $a] })";

test.each([
  `replace(${repeated("a", 1000)}, "a", ${repeated("b", 1000)})`,
  `encode-for-uri(${repeated("€", 20_000)})`,
  `normalize-unicode(${repeated("\uFDFA", 20_000)}, "NFKD")`,
  `parse-json(${repeated("[", 30)})`,
  `parse-xml(${repeated("<a>", 30)})`,
  `serialize(${DOUBLED}, map { "method": "json" })`,
])("%s meets a limit", async (expression) => {
  await expect(evaluate(`count(${expression})`, { limits })).rejects.toMatchObject({ code: "limit" });
});

test.each([
  `matches(${repeated("a", 60)}, "^(a+)+b")`,
  `map:find(${DOUBLED}, 1)`,
  `deep-equal(${DOUBLED}, ${DOUBLED})`,
])("%s is stopped in time", async (expression) => {
  await expect(evaluate(expression, { limits: { timeoutMs: 100 } })).rejects.toMatchObject({ code: "timeout" });
});

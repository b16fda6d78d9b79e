// What C# blocks cost: in a new process, and for each call beside the same function as an extension.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile, parseXml, transform } from "next-xml-transform/core";
import { median, medianTime } from "./peers/timing.mjs";
import { BENCH, COMMAND, figure, medianProcessTimes, printTable, WORK } from "./setup.mjs";

const CALLS = 20_000;
const money = new Intl.NumberFormat("en-US", { minimumFractionDigits: 2, maximumFractionDigits: 2 });
/** The call, the function in C#, and the same in JavaScript. */
const FUNCTIONS = {
  Arithmetic: [
    "s:f(number(@n), 7)",
    "int f(int a, int b) { return a / b + a % b; }",
    (a, b) => Math.trunc(a / b) + (a % b),
  ],
  Strings: [
    "s:f(string(.))",
    "string f(string s) { return s.Substring(0, s.IndexOf(' ')).ToUpper().PadLeft(8, '.'); }",
    (s) => s.slice(0, s.indexOf(" ")).toUpperCase().padStart(8, "."),
  ],
  "A loop": [
    "s:f(string(.))",
    "int f(string s) { int sum = 0; for (int i = 0; i < s.Length; i++) sum += s[i] * i; return sum; }",
    (s) => {
      let sum = 0;
      for (let i = 0; i < s.length; i++) sum += s.charCodeAt(i) * i;
      return sum;
    },
  ],
  "A regular expression": [
    "s:f(string(.))",
    'string f(string s) { return Regex.Replace(s, "[aeiou]+", "_"); }',
    (s) => s.replace(/[aeiou]+/g, "_"),
  ],
  "A number's format": ["s:f(@n * 1.25)", 'string f(double n) { return n.ToString("N2"); }', (n) => money.format(n)],
  "A date": [
    "s:f(string(@day))",
    'string f(string day) { return DateTime.Parse(day).AddDays(30).ToString("yyyy-MM-dd"); }',
    (day) => new Date(Date.parse(day) + 30 * 864e5).toISOString().slice(0, 10),
  ],
};

function stylesheet(call, code) {
  const script = code && `<ms:script language="C#" implements-prefix="s"><![CDATA[${code}]]></ms:script>`;
  return `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:s="urn:s"
    xmlns:ms="urn:schemas-microsoft-com:xslt"><xsl:output method="text"/>${script ?? ""}
    <xsl:template match="/"><xsl:for-each select="*/*"><xsl:value-of select="${call}"/></xsl:for-each></xsl:template>
  </xsl:stylesheet>`;
}

function documentOf(count) {
  const item = (_, n) =>
    `<i n="${n}" day="${2000 + (n % 25)}-0${1 + (n % 9)}-1${n % 10}">item number ${n} of the list</i>`;
  return `<list>${Array.from({ length: count }, item).join("")}</list>`;
}

function measureFirstCall() {
  const folder = join(WORK, "csharp");
  mkdirSync(folder, { recursive: true });
  const [call, code] = FUNCTIONS["A date"];
  const files = { "list.xml": documentOf(1), "plain.xsl": stylesheet("@day"), "csharp.xsl": stylesheet(call, code) };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const [xml, ...sheets] = Object.keys(files).map((name) => join(folder, name));
  const firstCall = (xsl) =>
    Number(execFileSync(process.execPath, [join(BENCH, "peers/ours-first-call.mjs"), xsl, xml]));
  const rounds = Array.from({ length: 9 }, () => sheets.map(firstCall));
  const times = {
    "The first call in a process": [0, 1].map((index) => median(rounds.map((round) => round[index]))),
    "All of xml-transform, with its exit": medianProcessTimes(
      9,
      ...sheets.map((xsl) => [process.execPath, COMMAND, "--allow-scripts", xml, xsl]),
    ),
  };
  const rows = Object.entries(times).map(([name, [without, withCSharp]]) => [
    name,
    ...[without, withCSharp, withCSharp - without].map(figure),
  ]);
  printTable(["Time", "ms without C#", "ms with it", "ms more"], rows);
}

async function measureCalls() {
  const document = await parseXml({ documentContent: documentOf(CALLS) });
  const rows = [];
  for (const [name, [call, code, f]] of Object.entries(FUNCTIONS)) {
    const ways = [
      { transform: await compile({ transformContent: stylesheet(call) }), extensions: { "urn:s": { f } } },
      { transform: await compile({ transformContent: stylesheet(call, code) }), allow: { scripts: true } },
    ].map((options) => () => transform({ document, ...options }));
    if ((await ways[0]()).text !== (await ways[1]()).text) throw new Error(`${name}: the two results differ.`);
    const times = [[], []];
    for (let round = 0; round < 10; round++) times[round % 2].push(await medianTime(0.15, ways[round % 2]));
    const [extension, csharp] = times.map((each) => (median(each) * 1000) / CALLS);
    rows.push([name, ...[extension, csharp, csharp / extension].map(figure)]);
  }
  printTable(["Function", "µs as an extension", "µs in C#", "Ratio"], rows);
}

export default async function measureCSharp() {
  measureFirstCall();
  await measureCalls();
}

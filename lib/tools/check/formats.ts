import path from "node:path";
import { pathToFileURL } from "node:url";
import { formatLocation } from "../../base/errors.js";
import { printable } from "../../base/text/printable.js";
import { element } from "../pages/markup.js";
import { pageRenderer } from "../pages/render.js";
import { sharedFolder } from "../pages/shared-folder.js";
import { type Finding, type Report, SEVERITIES } from "./rule.js";

export type Format = "text" | "json" | "sarif" | "html" | "csv";

const COLUMNS = ["file", "line", "column", "severity", "rule", "message", "fix"] as const;

export function summaryOf({ findings, fileCount }: Report): string {
  const counted = (count: number, noun: string): string =>
    `${count} ${noun}${count === 1 || noun === "info" ? "" : "s"}`;
  const counts = SEVERITIES.map((level) =>
    counted(findings.filter(({ severity }) => severity === level).length, level),
  );
  return `${findings.length === 0 ? "No findings" : counts.join(", ")} in ${counted(fileCount, "file")}.`;
}

function asText(report: Report): string {
  const entries = report.findings.map(({ severity, rule, message, fix, frame, ...at }) => {
    const place = formatLocation(at);
    const lines = [`${place}: ${severity}: ${message} [${rule}]`, severity === "error" && frame, fix && `    ${fix}`];
    return `${lines.filter(Boolean).join("\n")}\n`;
  });
  return printable(`${entries.join("")}${summaryOf(report)}\n`);
}

/** RFC 4180, 2. An apostrophe keeps a spreadsheet from taking the text for a formula, in its full-width spelling too. */
function csvField(value: string | number | undefined): string {
  const text = String(value ?? "").replace(/^(?=[=+\-@\t\r＝＋－＠])/, "'");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function asCsv({ findings }: Report): string {
  const rows = [COLUMNS, ...findings.map((finding) => COLUMNS.map((column) => csvField(finding[column])))];
  return rows.map((row) => `${row.join(",")}\n`).join("");
}

function sarifResult({ file, line, column, severity, rule, message, fix }: Finding): object {
  const isRelative = !path.isAbsolute(file) && !URL.canParse(file);
  const absolute = path.isAbsolute(file) ? pathToFileURL(file).href : file;
  const artifactLocation = { uri: isRelative ? file.split("/").map(encodeURIComponent).join("/") : absolute };
  const region = line === undefined ? undefined : { startLine: line, startColumn: column };
  return {
    ruleId: rule,
    level: severity === "info" ? "note" : severity,
    // SARIF reads braces in a message as placeholders.
    message: { text: `${message} ${fix}`.trim().replace(/[{}]/g, "$&$&") },
    locations: [{ physicalLocation: { artifactLocation, region } }],
  };
}

function asSarif({ findings, summaries }: Report): object {
  const rules = [...summaries].map(([id, text]) => ({ id, shortDescription: { text } }));
  return {
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [
      {
        tool: { driver: { name: "xml-transform", rules } },
        columnKind: "utf16CodeUnits",
        results: findings.map(sarifResult),
      },
    ],
  };
}

async function asHtml(report: Report): Promise<string> {
  const rules = [...report.summaries].map(([name, summary]) => element("rule", { name, summary }));
  const findings = report.findings.map((finding) => element("finding", { ...finding }));
  const folder = sharedFolder(report.findings.map(({ file }) => file));
  const render = await pageRenderer(
    "report.xsl",
    element("report", { summary: summaryOf(report), folder }, [...rules, ...findings]),
  );
  return render({});
}

export async function formatReport(report: Report, format: Format): Promise<string> {
  switch (format) {
    case "json":
      return `${JSON.stringify(report.findings, [...COLUMNS], 2)}\n`;
    case "sarif":
      return `${JSON.stringify(asSarif(report), undefined, 2)}\n`;
    case "csv":
      return asCsv(report);
    case "html":
      return asHtml(report);
    default:
      return asText(report);
  }
}

import type { TransformResult } from "../core/index.js";

const HEADINGS: readonly string[] = ["self ms", "total ms", "calls"];

/** The table of `--profile`: the templates and functions that ran, slowest first. */
export function formatProfile({ templates }: NonNullable<TransformResult["trace"]>): string {
  const figures = [
    HEADINGS,
    ...templates.map(({ selfMs, totalMs, calls }) => [selfMs.toFixed(2), totalMs.toFixed(2), String(calls)]),
  ];
  const widths = HEADINGS.map((_, column) => Math.max(...figures.map((row) => row[column].length)));
  const names = ["template", ...templates.map(({ template, file, line }) => `${template} (${file}:${line})`)];
  return figures
    .map((row, index) => [...row.map((cell, column) => cell.padStart(widths[column])), names[index]].join("  "))
    .join("\n");
}

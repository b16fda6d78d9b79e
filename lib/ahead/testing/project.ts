import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { folderWith } from "../../core/testing/fixtures.js";

const CHECKOUT = fileURLToPath(new URL("../../..", import.meta.url));

/** A folder of files that has the built package installed. */
export function projectWithPackage(files: Record<string, string | Uint8Array>): string {
  const root = folderWith(files);
  mkdirSync(path.join(root, "node_modules"));
  symlinkSync(CHECKOUT, path.join(root, "node_modules/next-xml-transform"), "junction");
  return root;
}

/** Runs `xml-transform compile`. */
export function compileIn(root: string, ...args: string[]): { status: number | null; stderr: string } {
  const command = path.join(CHECKOUT, "dist/bin/xml-transform.js");
  return spawnSync(process.execPath, [command, "compile", ...args], { cwd: root, encoding: "utf8" });
}

export interface Outcome {
  text?: string;
  code?: string;
  message?: string;
  frame?: string;
  /** Those of its trace. */
  elements?: object[];
}

/** Runs out/main.mjs with `options`, which are code. Through /runtime, Node forbids generated code. */
export function outcomeIn(root: string, options: string = "", entry: "runtime" | "core" = "runtime"): Outcome {
  const script = `import { transform } from "next-xml-transform/${entry}";
    import main from "./out/main.mjs";
    const outcome = await transform({ documentContent: "<a>1</a>", transform: main, ${options} }).catch((error) => error);
    const { text, code, message, frame } = outcome;
    console.log(JSON.stringify({ text, code, message, frame, elements: outcome.trace?.elements }));`;
  writeFileSync(path.join(root, "run.mjs"), script);
  const flags = entry === "runtime" ? ["--disallow-code-generation-from-strings"] : [];
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, "run.mjs"], { cwd: root, encoding: "utf8" });
  if (stdout === "") throw new Error(stderr);
  return JSON.parse(stdout);
}

import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { transformSync } from "esbuild";
import { expect, it, onTestFinished } from "vitest";

const PAGES = [
  "README.md",
  "CONTRIBUTING.md",
  ...readdirSync("docs")
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

const examples = PAGES.flatMap((page) =>
  [...readFileSync(page, "utf8").matchAll(/^```(js|ts|tsx)\n(.*?)^```/gms)]
    .map(([, language, code], index) => ({ name: `${path.basename(page, ".md")}-${index}`, language, code }))
    .filter(({ code }) => code.includes('from "next-xml-transform'))
    // These need a test runner, and e2e/testing-guide.spec.ts gives them one.
    .filter(() => page !== "docs/testing.md"),
);

// A comment on the line after a console.log is what it prints.
it.each(examples.filter(({ code }) => /\/(core|publish)";/.test(code) && !code.includes('from "./')))(
  "$name runs",
  ({ code, language }) => {
    const input = transformSync(code, { loader: language === "tsx" ? "tsx" : "ts" }).code;
    const printed = execFileSync(process.execPath, ["--input-type=module"], { input, encoding: "utf8" });
    const expected = [...code.matchAll(/console\.log\(.*\n((?: *\/\/ .*\n)+)/g)].map(([, lines]) =>
      lines.replace(/^ *\/\/ /gm, ""),
    );
    expect(printed).toBe(expected.join(""));
  },
);

it("has TypeScript examples that type-check", () => {
  mkdirSync(".data", { recursive: true });
  const folder = mkdtempSync(".data/examples-");
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const typed = examples.filter(({ language }) => language !== "js");
  for (const { name, language, code } of typed) writeFileSync(`${folder}/${name}.${language}`, code);
  const compilerOptions = { noEmit: true, module: "preserve", rootDir: "../..", declaration: false };
  writeFileSync(
    `${folder}/tsconfig.json`,
    JSON.stringify({ extends: "../../tsconfig.build.json", compilerOptions, include: ["*"], exclude: [] }),
  );
  const { stdout, status } = spawnSync("npx", ["tsc", "-p", folder], { encoding: "utf8" });
  expect([stdout, status]).toEqual(["", 0]);
  expect(typed.length).toBeGreaterThan(10);
});

it.each(PAGES)("%s links only to what exists", (page) => {
  const anchorsOf = (file) =>
    [...readFileSync(file, "utf8").matchAll(/^#+ (.*)/gm)].map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const broken = [...readFileSync(page, "utf8").matchAll(/\]\((?!https:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
    ([, target, anchor]) => {
      const file = target === "" ? page : path.join(path.dirname(page), target);
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    },
  );
  expect(broken.map(([link]) => link)).toEqual([]);
});

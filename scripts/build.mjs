// Builds the package into dist/.
import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { globSync } from "tinyglobby";

const compiler = spawnSync("npx tsc -p tsconfig.build.json", { shell: true, stdio: "inherit" });

const assets = globSync("{lib,components}/**/*.{xsl,css,cjs,d.ts}", { ignore: ["**/fixtures/**", "**/testing/**"] });
for (const asset of assets) cpSync(asset, `dist/${asset}`);

process.exitCode = compiler.status ?? 1;

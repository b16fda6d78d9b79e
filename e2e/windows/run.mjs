// Runs windows.test.mjs in Node for Windows: directly on Windows, and elsewhere under Wine. Arguments go to Node.
import { spawnSync } from "node:child_process";
import { closeSync, mkdirSync, mkdtempSync, openSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { findNode } from "../support/find-node.mjs";

const ADVICE = `These tests need Wine and Node for Windows.
  - install Wine, for instance with: sudo apt-get install wine wine64
  - install micromamba, which then fetches Node from conda-forge, or set WINDOWS_NODE to the path of a node.exe`;

const args = ["--test-reporter=spec", ...process.argv.slice(2), "windows.test.mjs"];
const cwd = fileURLToPath(new URL(".", import.meta.url));

function underWine(node, folder) {
  const WINEPREFIX = join(folder, "prefix");
  const env = { ...process.env, WINEPREFIX, WINEDEBUG: "-all", WINEDLLOVERRIDES: "mscoree,mshtml=", LC_ALL: "C.UTF-8" };
  // Node refuses the version of Windows that Wine claims at first.
  spawnSync("wine", ["winecfg", "-v", "win10"], { env, stdio: "ignore" });
  // Wine finds drives and shares through these links, so nothing goes to the network.
  for (const place of ["d:", "unc/files/site", "unc/other/site"]) {
    const link = join(WINEPREFIX, "dosdevices", place);
    mkdirSync(join(link, ".."), { recursive: true });
    rmSync(link, { force: true });
    symlinkSync(mkdtempSync(join(folder, "disk-")), link);
  }
  const places = { TEST_DRIVE: "D:\\", TEST_SHARE: "\\\\Files\\site", TEST_OTHER_SHARE: "\\\\other\\site" };
  // Node for Windows cannot open a Unix pipe.
  const log = join(folder, "log.txt");
  const output = openSync(log, "w");
  const options = { cwd, env: { ...env, ...places }, stdio: ["ignore", output, output], timeout: 600_000 };
  const { status } = spawnSync("wine", [node, ...args], options);
  closeSync(output);
  spawnSync("wineserver", ["-k"], { env });
  process.stdout.write(readFileSync(log));
  return status;
}

if (process.platform === "win32") {
  process.exitCode = spawnSync(process.execPath, args, { cwd, stdio: "inherit" }).status ?? 1;
} else {
  const hasWine = !spawnSync("wine", ["--version"]).error;
  const node = hasWine && (process.env.WINDOWS_NODE ?? (await findNode("22", true)));
  if (!node) {
    console.error(ADVICE);
    process.exit(1);
  }
  const folder = mkdtempSync(join(tmpdir(), "xml-transform-wine-"));
  try {
    process.exitCode = underWine(node, folder) ?? 1;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

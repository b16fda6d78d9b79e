// A small Next application, written and built in .work/, for the measurements that need a server.
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { nextBuild, nextServer } from "../e2e/support/processes.mjs";
import { dataAt, WORK, workload } from "./setup.mjs";

const COMMON_FILES = {
  "next.config.mjs": `import { withXmlTransform } from "next-xml-transform/next";
    export default withXmlTransform({ agentRules: false, experimental: { agentUpgrade: false } });`,
  "app/layout.jsx": `export const dynamic = "force-dynamic";
    export default function Layout({ children }) { return <html lang="en"><body>{children}</body></html>; }`,
};

/** A fresh folder with page.xml and report.xsl. */
export function createApp(name) {
  const folder = join(WORK, name);
  rmSync(folder, { recursive: true, force: true });
  cpSync(join(dataAt(1), "page.xml"), join(folder, "xml/page.xml"));
  cpSync(workload("report"), join(folder, "xsl/report.xsl"));
  return folder;
}

/** Adds `files`, builds, and gives `measure` the server that `next start` runs on loopback. */
export async function withServer(folder, files, measure) {
  for (const [path, text] of Object.entries({ ...COMMON_FILES, ...files })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  await nextBuild(folder);
  const server = await nextServer(folder, ["start"]);
  try {
    return await measure(server);
  } finally {
    await server.stop();
  }
}

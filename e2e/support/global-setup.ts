import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Makes the folder, outside the checkout, for all the applications that the tests make. E2E_KEEP=1 keeps it. */
export default function globalSetup(): () => void {
  const workspace = realpathSync(mkdtempSync(join(tmpdir(), "xml-transform-e2e-")));
  process.env.E2E_WORKSPACE = workspace;
  return (): void => {
    if (process.env.E2E_KEEP) console.log(`The applications are in ${workspace}`);
    else rmSync(workspace, { recursive: true, force: true });
  };
}

// The preview command: a local server that shows the result, and reloads the page when an input changes.

import path from "node:path";
import { ROUTES } from "../../inspector/command-routes.js";
import type { TransformFlags } from "../flags.js";
import { readTransformInputs } from "../inputs.js";
import { flagAdvice, printError } from "../report.js";
import { transformInputs } from "../transformer.js";
import { Watcher } from "../watcher.js";
import { InspectorRoutes } from "./inspector-routes.js";
import { PreviewServer, type Shown } from "./server.js";

interface PreviewFlags extends TransformFlags {
  port?: number;
}

export async function preview(document: string, stylesheets: string[], flags: PreviewFlags): Promise<void> {
  const inputs = await readTransformInputs(document, stylesheets, flags);
  const { root } = inputs.common;
  const assetFolders = [...inputs.files.map((file) => path.dirname(file)), path.join(root, "public"), root];
  const watcher = new Watcher();
  let server: PreviewServer | undefined;
  await watcher.repeat(async () => {
    const shown: Shown = await transformInputs(inputs, flags, watcher.addFile).then(
      (result) => ({ result }),
      (error: unknown) => ({ error }),
    );
    if ("error" in shown) printError(shown.error, flagAdvice(shown.error));
    if (server !== undefined) return server.show(shown);
    server = new PreviewServer(
      shown,
      assetFolders,
      watcher.addFile,
      new InspectorRoutes(inputs, flags, watcher.addFile),
    );
    const url = await server.listen(flags.port);
    console.log(`Preview at ${url}\nInspector at ${new URL(ROUTES.page, url)}`);
  }, true);
}

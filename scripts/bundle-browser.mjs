// Bundles what a page loads with no bundler of its own: two entry points, and the command's inspector.
import { build } from "esbuild";

export const BROWSER_FOLDER = "dist/browser";

const shared = { bundle: true, minify: true, platform: "browser", target: "es2022", write: false, logLevel: "error" };

/** Gives the contents of each file, by its path. It starts from dist/, where the package's own imports lead. */
export async function bundleForBrowsers() {
  const options = { ...shared, outdir: BROWSER_FOLDER, define: { "process.env.NODE_ENV": '"production"' } };
  const builds = await Promise.all([
    build({ ...options, entryPoints: ["dist/lib/browser/index.js"], format: "esm", splitting: true }),
    // It asks the browser for HTML's entities, and the browser decodes its files.
    build({
      ...options,
      entryPoints: ["dist/lib/browser/polyfill.js"],
      format: "iife",
      dropLabels: ["READS_BYTES"],
      external: ["character-entities"],
    }),
    // React is in it, since the command runs in projects that have none.
    build({ ...options, entryPoints: { inspector: "dist/lib/inspector/view/command-page.js" }, format: "esm" }),
  ]);
  return builds.flatMap(({ outputFiles }) => outputFiles.map(({ path, contents }) => [path, Buffer.from(contents)]));
}

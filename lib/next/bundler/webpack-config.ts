import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { NextConfig } from "next";
import { BUNDLED_MODULE, loaderPath, PROJECT_MODULE, WATCH_LIST } from "./loaders.js";
import type { ProjectLoaderOptions } from "./project-loader.js";
import type { StylesheetLoaderOptions } from "./stylesheet-loader.js";

type WebpackHook = NonNullable<NextConfig["webpack"]>;

interface CacheGroup {
  test: RegExp | ((module: { nameForCondition(): string | null }) => boolean);
}

interface Compiler {
  hooks: {
    infrastructureLog: { tap(name: string, listener: (...entry: [string, string, unknown[]]) => unknown): void };
  };
}

const OUR_RUN_TIME_IMPORT = /^Parsing of .*[\\/](jiti|next-xml-transform|dist[\\/]lib)[\\/].* for build dependencies/;

export function extendWebpack(
  next: NextConfig["webpack"],
  project: ProjectLoaderOptions,
  imports: StylesheetLoaderOptions,
): WebpackHook {
  let watchList: string | undefined;
  return (...[config, context]: Parameters<WebpackHook>): ReturnType<WebpackHook> => {
    // Next has webpack ignore node_modules, where Turbopack's list lies.
    if (context.dev) watchList ??= join(/* turbopackIgnore: true */ temporaryFolder(), WATCH_LIST);
    config.module.rules.push(
      { test: /\.xslt?$/i, loader: loaderPath("stylesheet"), options: imports },
      { test: isProjectModule, loader: loaderPath("project"), options: { ...project, watchList } },
      { test: isBundledModule, loader: loaderPath("bundled"), options: { root: project.root } },
    );
    config.plugins.push({ apply: quietAboutRunTimeImports });
    if (context.dev) keepProjectInPages(config.optimization?.splitChunks?.cacheGroups?.vendor);
    return next ? next(config, context) : config;
  };
}

function isBundledModule(path: string): boolean {
  return path.endsWith(BUNDLED_MODULE);
}

function isProjectModule(path: string): boolean {
  return path.endsWith(PROJECT_MODULE);
}

/**
 * Next refreshes a page only for a change in the page's own chunk, and in development it moves all of node_modules into
 * vendor chunks. Our project module lies there but changes on each save, so it must stay with the page. Next has no option
 * for that, so this narrows its internal cache group `vendor`. webpack-config.test.ts fails if an upgrade changes the group.
 */
function keepProjectInPages(vendor: CacheGroup | undefined): void {
  if (!(vendor?.test instanceof RegExp)) return;
  const { test } = vendor;
  vendor.test = (module: { nameForCondition(): string | null }): boolean => {
    const path = module.nameForCondition() ?? "";
    return test.test(path) && !isProjectModule(path);
  };
}

/**
 * webpack reads all that next.config imports, to know when its cache is stale, and gives a two-line warning for each
 * computed `import()`. Ours load code at run time, which no build depends on.
 */
function quietAboutRunTimeImports({ hooks }: Compiler): void {
  let followsOurs = false;
  hooks.infrastructureLog.tap(
    "next-xml-transform",
    (_origin: string, _type: string, args: unknown[]): true | undefined => {
      const text = String(args?.[0]);
      const isSecondLine = followsOurs && text.startsWith("Build dependencies behind");
      followsOurs = OUR_RUN_TIME_IMPORT.test(text);
      return followsOurs || isSecondLine || undefined;
    },
  );
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(/* turbopackIgnore: true */ tmpdir(), "xml-transform-"));
  process.once("exit", (): void => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

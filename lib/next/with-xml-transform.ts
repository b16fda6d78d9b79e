import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { NextConfig } from "next";
import { saxonFiles } from "../saxon/find-saxon.js";
import { portablePath } from "./loader-context.js";
import { stylesheetsWithCodeBehind, tracingGlobs } from "./project-files.js";
import type { ProjectLoaderOptions } from "./project-loader.js";

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

const PROJECT_MODULE = "xml-transform-project.js";
const WATCH_LIST = "xml-transform-watched.txt";

/** Adds `.xsl` imports, bundled code-behind, refresh on save, and the files that a deployment needs. */
export function withXmlTransform(config?: NextConfig): NextConfig;
export function withXmlTransform(config: ConfigFunction): ConfigFunction;
export function withXmlTransform(config: NextConfig | ConfigFunction = {}): NextConfig | ConfigFunction {
  if (typeof config !== "function") return extend(config);
  return async (phase: string, context: { defaultConfig: NextConfig }): Promise<NextConfig> =>
    extend(await config(phase, context));
}

function extend(config: NextConfig): NextConfig {
  const root = process.cwd();
  const project: ProjectLoaderOptions = { root, stylesheets: stylesheetsWithCodeBehind(root, config.distDir) };
  const traced = [
    ...tracingGlobs(root, config.distDir),
    ...saxonFiles().map((path) => `./${portablePath(root, path)}`),
  ];
  const includes = config.outputFileTracingIncludes;
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, "/**": [...(includes?.["/**"] ?? []), ...traced] },
    turbopack: {
      ...config.turbopack,
      rules: { ...turbopackRules(project, config.distDir), ...config.turbopack?.rules },
    },
    webpack: withWebpackRules(config.webpack, project),
  };
}

/** Not `new URL(…, import.meta.url)`, which would make a bundler copy the loader into the application. */
function loaderPath(name: string): string {
  return join(/* turbopackIgnore: true */ dirname(fileURLToPath(import.meta.url)), `${name}-loader.js`);
}

function turbopackRules(
  project: ProjectLoaderOptions,
  buildFolder: string = ".next",
): NonNullable<NextConfig["turbopack"]>["rules"] {
  const stylesheet = { loaders: [{ loader: loaderPath("stylesheet"), options: { root: project.root } }], as: "*.js" };
  const watchList = join(/* turbopackIgnore: true */ project.root, buildFolder, "cache", WATCH_LIST);
  const loader = loaderPath("project");
  return {
    "*.xsl": stylesheet,
    "*.xslt": stylesheet,
    [PROJECT_MODULE]: [
      { condition: "development", loaders: [{ loader, options: { ...project, watchList } }] },
      { condition: "production", loaders: [{ loader, options: { ...project } }] },
    ],
  };
}

function withWebpackRules(next: NextConfig["webpack"], project: ProjectLoaderOptions): NextConfig["webpack"] {
  let watchList: string | undefined;
  const webpack: NextConfig["webpack"] = (config, context) => {
    // Next has webpack ignore the build folder, where Turbopack's list lies.
    if (context.dev) watchList ??= join(/* turbopackIgnore: true */ temporaryFolder(), WATCH_LIST);
    config.module.rules.push(
      { test: /\.xslt?$/, loader: loaderPath("stylesheet"), options: { root: project.root } },
      {
        test: (path: string): boolean => path.endsWith(PROJECT_MODULE),
        loader: loaderPath("project"),
        options: { ...project, watchList },
      },
    );
    return next ? next(config, context) : config;
  };
  return webpack;
}

function temporaryFolder(): string {
  const folder = mkdtempSync(join(/* turbopackIgnore: true */ tmpdir(), "xml-transform-"));
  process.once("exit", (): void => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

// This folder joins the package to Next.js. This file extends the application's config with two loaders, one for `.xsl`
// imports and one for code-behind and refresh on save, and with the files to deploy. create-xml-route.ts makes routes.
import { join } from "node:path";
import type { NextConfig } from "next";
import { jitiFiles } from "../extensions/import-jiti.js";
import { processFiles, saxonFiles } from "../saxon/find-saxon.js";
import { validatorFiles } from "../schema/libxml.js";
import { grammarFiles } from "../scripts/csharp/syntax/grammar-files.js";
import { portablePath } from "./loader-context.js";
import { loaderPath, PROJECT_MODULE, WATCH_LIST } from "./loaders.js";
import { stylesheetsWithCodeBehind, tracingGlobs } from "./project-files.js";
import type { ProjectLoaderOptions } from "./project-loader.js";
import { extendWebpack } from "./webpack-config.js";

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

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
    ...[...saxonFiles(), ...processFiles(), ...validatorFiles(), ...jitiFiles(), ...grammarFiles()].map(
      (path) => `./${portablePath(root, path)}`,
    ),
  ];
  const includes = config.outputFileTracingIncludes;
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, "/**": [...(includes?.["/**"] ?? []), ...traced] },
    turbopack: {
      ...config.turbopack,
      rules: { ...turbopackRules(project), ...config.turbopack?.rules },
    },
    webpack: extendWebpack(config.webpack, project),
  };
}

function turbopackRules(project: ProjectLoaderOptions): NonNullable<NextConfig["turbopack"]>["rules"] {
  const stylesheet = { loaders: [{ loader: loaderPath("stylesheet"), options: { root: project.root } }], as: "*.js" };
  // Turbopack watches nothing outside the project, nor in its own build folder.
  const watchList = join(/* turbopackIgnore: true */ project.root, "node_modules/.cache", WATCH_LIST);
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

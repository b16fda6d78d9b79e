// This folder joins the package to Next.js. This file extends the application's config with two loaders, one for `.xsl`
// imports and one for code-behind and refresh on save, and with the files to deploy. create-xml-route.ts makes routes.
import type { NextConfig } from "next";
import { checkFields, type Rules, rule } from "../base/option-rules.js";
import { stylesheetsWithCodeBehind } from "./project-files.js";
import type { ProjectLoaderOptions } from "./project-loader.js";
import type { StylesheetLoaderOptions } from "./stylesheet-loader.js";
import { tracingGlobs } from "./tracing/traced-files.js";
import { turbopackRules } from "./turbopack-rules.js";
import { extendWebpack } from "./webpack-config.js";

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

interface Options {
  /** Whether an error in code that never runs fails the build of an imported stylesheet. Default: true. */
  strict?: boolean;
}

const RULES: Rules = new Map([["strict", rule("true or false", (value) => typeof value === "boolean")]]);

/** Adds `.xsl` imports, bundled code-behind, refresh on save, and the files that a deployment needs. */
export function withXmlTransform(config?: NextConfig, options?: Options): NextConfig;
export function withXmlTransform(config: ConfigFunction, options?: Options): ConfigFunction;
export function withXmlTransform(
  config: NextConfig | ConfigFunction = {},
  options: Options = {},
): NextConfig | ConfigFunction {
  // Helpers that compose Next's plugins pass arguments of their own here, which are left alone.
  const strict = options?.strict ?? true;
  checkFields({ strict }, RULES);
  if (typeof config !== "function") return extend(config, strict);
  return async (phase: string, context: { defaultConfig: NextConfig }): Promise<NextConfig> =>
    extend(await config(phase, context), strict);
}

function extend(config: NextConfig, strict: boolean): NextConfig {
  const root = process.cwd();
  const project: ProjectLoaderOptions = { root, stylesheets: stylesheetsWithCodeBehind(root, config.distDir) };
  const imports: StylesheetLoaderOptions = { root, strict };
  const includes = config.outputFileTracingIncludes;
  return {
    ...config,
    outputFileTracingIncludes: { ...includes, "/**": [...(includes?.["/**"] ?? []), ...tracingGlobs(root, config)] },
    turbopack: {
      ...config.turbopack,
      rules: { ...turbopackRules(project, imports), ...config.turbopack?.rules },
    },
    webpack: extendWebpack(config.webpack, project, imports),
  };
}

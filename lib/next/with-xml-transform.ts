// This folder joins the package to Next.js. This file extends the application's config with the loaders in bundler/,
// and with the files to deploy. create-xml-route.ts makes routes.
import type { NextConfig } from "next";
import { checkFields, type Rules, rule } from "../base/option-rules.js";
import type { ProjectLoaderOptions } from "./bundler/project-loader.js";
import type { StylesheetLoaderOptions } from "./bundler/stylesheet-loader.js";
import { turbopackRules } from "./bundler/turbopack-rules.js";
import { extendWebpack } from "./bundler/webpack-config.js";
import { isGlobInProject, matchBundle, stylesheetsWithCodeBehind } from "./project-files.js";
import { tracingGlobs } from "./tracing/traced-files.js";

type ConfigFunction = (phase: string, context: { defaultConfig: NextConfig }) => NextConfig | Promise<NextConfig>;

interface Options {
  /** Whether an error in code that never runs fails the build of an imported stylesheet. Default: true. */
  strict?: boolean;
  /** Globs of files to build into the server: stylesheets compiled, others as they are. Paths in options find them. */
  bundle?: string | readonly string[];
}

const RULES: Rules = new Map([
  ["strict", rule("true or false", (value) => typeof value === "boolean")],
  [
    "bundle",
    rule('globs within the project, such as ["xsl/**", "xml/*.xml"]', (value) => [value].flat().every(isGlobInProject)),
  ],
]);

/** Adds `.xsl` imports, bundled code-behind, refresh on save, and the files that a deployment needs. */
export function withXmlTransform(config?: NextConfig, options?: Options): NextConfig;
export function withXmlTransform(config: ConfigFunction, options?: Options): ConfigFunction;
export function withXmlTransform(
  config: NextConfig | ConfigFunction = {},
  options: Options = {},
): NextConfig | ConfigFunction {
  // Helpers that compose Next's plugins pass arguments of their own here, which are left alone.
  const strict = options?.strict ?? true;
  const bundle = options?.bundle ?? [];
  checkFields({ strict, bundle }, RULES);
  const checked = { strict, bundle: [bundle].flat() };
  if (typeof config !== "function") return extend(config, checked);
  return async (phase: string, context: { defaultConfig: NextConfig }): Promise<NextConfig> =>
    extend(await config(phase, context), checked);
}

function extend(config: NextConfig, { strict, bundle }: { strict: boolean; bundle: string[] }): NextConfig {
  const root = process.cwd();
  const project: ProjectLoaderOptions = {
    root,
    stylesheets: stylesheetsWithCodeBehind(root, config.distDir),
    bundle: matchBundle(root, bundle, config.distDir),
  };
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

import { compileForBundler, forBundler } from "./compile-for-bundler.js";
import { type LoaderContext, relativeSpecifier } from "./loader-context.js";

export interface StylesheetLoaderOptions {
  root: string;
  strict: boolean;
}

const REST_QUERY = "?resumable";

/** Makes a compiled module of an `.xsl` file, with its includes and its code-behind. */
export default function stylesheetLoader(this: LoaderContext<StylesheetLoaderOptions>): Promise<string> {
  const { resourcePath: file, resourceQuery } = this;
  const restSpecifier = relativeSpecifier(file, this) + REST_QUERY;
  const task = { ...this.getOptions(), file, restSpecifier, isRest: resourceQuery === REST_QUERY, isImport: true };
  return compileForBundler(task, this).catch((error: unknown) => Promise.reject(forBundler(error)));
}

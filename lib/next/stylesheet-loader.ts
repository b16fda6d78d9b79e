import { XmlTransformError } from "../base/errors.js";
import { bundleStylesheet } from "../core/internal.js";
import { CODE_BEHIND_SUFFIXES, findCodeBehind } from "../extensions/code-behind.js";
import { dependOn, type LoaderContext, specifierOf } from "./loader-context.js";

export interface StylesheetLoaderOptions {
  root: string;
  strict: boolean;
}

/** Makes a module of an `.xsl` file, with its includes and its code-behind. */
export default async function stylesheetLoader(this: LoaderContext<StylesheetLoaderOptions>): Promise<string> {
  const { resourcePath } = this;
  const depend = (path: string): void => dependOn(path, this);
  for (const suffix of CODE_BEHIND_SUFFIXES) depend(resourcePath + suffix);
  const { root, strict } = this.getOptions();
  const json = JSON.stringify(await bundleStylesheet(resourcePath, root, depend, strict).catch(failBuild));
  const codeBehind = findCodeBehind(resourcePath);
  if (codeBehind === undefined) return `export default ${json};\n`;
  return `import * as codeBehind from ${specifierOf(codeBehind, this)};\nexport default { ...${json}, codeBehind };\n`;
}

/** Bundlers print an error's stack. The place in the stylesheet helps more than the compiler's own frames. */
function failBuild(error: unknown): never {
  if (!(error instanceof XmlTransformError)) throw error;
  const message = [error.message, error.frame].filter(Boolean).join("\n\n");
  throw Object.assign(new Error(message), { stack: message, hideStack: true });
}

import { importJiti } from "../../extensions/import-jiti.js";

/**
 * Only a block with `import` or `export` counts as a module, since strict mode would break old JScript. Faults that
 * Babel can read past are left for V8 to judge.
 */
const BABEL_OPTIONS = { sourceType: "unambiguous", highlightCode: false, parserOpts: { errorRecovery: true } };

/** TypeScript or JScript.NET as JavaScript, line for line. A syntax error has its line in `loc`. */
export async function stripTypes(source: string): Promise<string> {
  const { createJiti } = await importJiti();
  const options = { source, filename: "script.ts", ts: true, retainLines: true, babel: BABEL_OPTIONS };
  // `jiti.transform` would give code that hides the error until it runs.
  const { code = "", error } = createJiti(process.cwd(), { fsCache: false }).options.transform?.(options) ?? {};
  if (!error) return code;
  const [reason] = String(error.message)
    .replace(/^.*?script\.ts: /, "")
    .split("\n");
  throw Object.assign(new SyntaxError(reason.replace(/:$/, "")), { loc: error.loc });
}

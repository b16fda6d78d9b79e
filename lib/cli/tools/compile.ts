import path from "node:path";
import { compileToFiles } from "../../ahead/compile-to-files.js";
import type { TransformFlags } from "../flags.js";
import { printNote, UsageError } from "../report.js";
import { writeFiles } from "../write-files.js";

type CompileFlags = Pick<
  TransformFlags,
  "engine" | "root" | "strict" | "staticParam" | "staticParamJson" | "allowHost"
> & {
  output: string;
};

export async function compileCommand(stylesheet: string, flags: CompileFlags): Promise<void> {
  const { output, engine, strict = true, root = ".", staticParam = [], staticParamJson = [], allowHost } = flags;
  if (!/\.m?js$/.test(output)) throw new UsageError(`The module's file must end in .js or .mjs, but is ${output}.`);
  const staticParams = [...staticParam, ...staticParamJson];
  const { files, inputs, warnings } = await compileToFiles(path.resolve(stylesheet), path.resolve(output), {
    root: path.resolve(root),
    engine,
    strict,
    staticParams: staticParams.length === 0 ? undefined : Object.fromEntries(staticParams),
    allow: { hosts: allowHost },
  });
  writeFiles(files, inputs);
  for (const { message } of warnings) printNote(`warning: ${message}`);
}

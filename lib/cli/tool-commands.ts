import { type Command, Option } from "commander";
import { addAccessFlags, addCompileFlags, addReferenceFlags, phaseOption, repeated } from "./flags.js";

const CONFIG_HELP = "the config file (default: xml-transform.config.ts or .mjs, if there is one)";

/** Each command's code is loaded only when it runs. */
export function addToolCommands(program: Command): void {
  const compile = program
    .command("compile")
    .description("write a stylesheet as a JavaScript module that runs with no compiler")
    .argument("<stylesheet>", "the stylesheet's file")
    .requiredOption("-o, --output <file>", "write the module here, and its types and second file beside it");
  addCompileFlags(compile).action(async (file, flags) =>
    (await import("./tools/compile.js")).compileCommand(file, flags),
  );

  const check = program
    .command("check")
    .description("report the compile errors and lint findings of stylesheets, or validate documents")
    .argument("<paths...>", "files, folders or globs")
    .addOption(
      new Option("--format <format>", "the form of the report")
        .choices(["text", "json", "sarif", "html", "csv"])
        .default("text"),
    )
    .addOption(
      new Option("--fail-on <severity>", "exit with 1 at or above this (default: error)").choices([
        "error",
        "warning",
        "info",
        "never",
      ]),
    )
    .option("--no-strict", "let pass the flaws that asp:Xml or browsers let pass")
    .option(
      "--schema <file>",
      "validate the XML documents among the paths against this XSD or Schematron schema (repeatable)",
      repeated,
    )
    .addOption(phaseOption())
    .option("-o, --output <file>", "write the report here (default: standard output)")
    .option("-c, --config <file>", CONFIG_HELP);
  addReferenceFlags(check).action(async (paths, flags) =>
    (await import("./tools/check.js")).checkCommand(paths, flags),
  );

  program
    .command("docs")
    .description("write a linked HTML reference of stylesheets")
    .argument("<paths...>", "files, folders or globs")
    .requiredOption("-o, --output <folder>", "write the pages here")
    .option("-c, --config <file>", CONFIG_HELP)
    .action(async (paths, flags) => (await import("./tools/docs.js")).docsCommand(paths, flags));

  program
    .command("explain")
    .description("print the JavaScript that a stylesheet is compiled to")
    .argument("<stylesheet>", "the stylesheet's file")
    .option("-c, --config <file>", CONFIG_HELP)
    .action(async (file, flags) => (await import("./tools/explain.js")).explainCommand(file, flags));

  const infer = program
    .command("infer")
    .description("print an XSD schema that accepts some sample documents")
    .argument("<samples...>", 'files, folders, globs or URLs, or "-" for standard input')
    .option("-o, --output <file>", "write the schema here, and one beside it for each further namespace");
  addAccessFlags(infer).action(async (paths, flags) => (await import("./tools/infer.js")).inferCommand(paths, flags));

  program
    .command("migrate")
    .description("turn an ASP.NET site into a Next.js app, or print the JSX for each of its <asp:Xml> controls")
    .argument("<folder>", "the site's root")
    .option("-o, --out <folder>", "write the app here: an empty folder, or an existing Next.js app")
    .option("--force", "replace the app's files that differ from the ones to be written")
    .addOption(
      new Option("--write", "add a code-behind skeleton beside each stylesheet that needs functions").conflicts("out"),
    )
    .action(async (folder, flags) => (await import("./tools/migrate.js")).migrateCommand(folder, flags));
}

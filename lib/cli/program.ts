// The xml-transform command. This folder turns arguments into calls of the library, and results into files and messages.

import { Command, CommanderError } from "commander";
import { addReadingFlags, addTransformFlags, namedValue, port, shard, wholeNumber } from "./flags.js";
import { EXIT_FAILURE, EXIT_USAGE, flagAdvice, printError, UsageError } from "./report.js";
import { run } from "./run.js";
import { addToolCommands } from "./tool-commands.js";

const EXAMPLES = `
Examples:
  xml-transform doc.xml style.xsl -o out.html -p title=Hello
  cat doc.xml | xml-transform - first.xsl second.xsl
  xml-transform select "count(//item)" doc.xml

"xml-transform run --help" lists the flags of a transform.`;

function addTransformCommands(program: Command): void {
  const withFiles = (command: Command): Command =>
    command
      .argument("<document>", 'a path or URL, or "-" for standard input')
      .argument("[stylesheets...]", "each one's result feeds the next (default: the document's <?xml-stylesheet?>)");

  const runCommand = withFiles(program.command("run", { isDefault: true }))
    .description("transform a document (the default command)")
    .option("-o, --output <file>", "write the result here (default: standard output)")
    .option("-w, --watch", "transform again whenever a file that was read changes")
    .option("--profile", "print each template's calls and time to standard error, slowest first");
  addTransformFlags(runCommand).action(run);

  program
    .command("publish")
    .description("write a site's static pages, as xml-transform.config.ts describes them")
    .option("-c, --config <file>", "the config file (default: xml-transform.config.ts or .mjs)")
    .option("-f, --force", "make and write every page, changed or not")
    .option("-w, --watch", "publish again whenever a source changes")
    .option("--shard <i/n>", "publish one part of the site, such as 2/8", shard)
    .option("--workers <count>", "how many pages are made at once (default: one for each core)", wholeNumber)
    .option("-q, --quiet", "print errors only")
    .action(async (flags) => (await import("./publish.js")).publishCommand(flags));

  const preview = withFiles(program.command("preview"))
    .description("show the result in a browser, and reload it on every change")
    .option("--port <port>", "the port on 127.0.0.1 (default: 4400, or any that is free)", port);
  addTransformFlags(preview).action(async (document, stylesheets, flags) =>
    (await import("./preview/preview.js")).preview(document, stylesheets, flags),
  );

  const select = program
    .command("select")
    .description("print what an XPath expression selects, one item a line")
    .argument("<expression>", "XPath 1.0, or 3.1 with --engine xslt3")
    .argument("<document>", 'a path or URL, or "-" for standard input')
    .option("-t, --text", "print the text of elements, not their markup")
    .option("-n, --namespace <prefix=uri>", "bind a prefix, beyond those of the first element", namedValue);
  addReadingFlags(select).action(async (expression, document, flags) =>
    (await import("./select.js")).selectCommand(expression, document, flags),
  );
}

function createProgram(): Command {
  const program = new Command("xml-transform")
    .description("Transforms XML with XSLT.")
    .usage("[command] <document> [stylesheets...] [options]")
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("(--help shows the usage)")
    .enablePositionalOptions()
    .version(process.env.XML_TRANSFORM_VERSION ?? "unknown")
    .exitOverride();
  addTransformCommands(program);
  addToolCommands(program);
  return program;
}

/** Sets `process.exitCode`, and never throws. Gives the name of the command that ran. */
export async function runProgram(argv: readonly string[]): Promise<string | undefined> {
  const program = createProgram();
  let chosen: Command | undefined;
  program.hook("preAction", (_, command) => {
    chosen = command;
  });
  try {
    if (argv.length <= 2) program.help({ error: true });
    await program.parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    } else {
      const hasFlags = chosen?.options.some(({ long }) => long === "--timeout");
      printError(error, hasFlags ? flagAdvice(error) : "");
      process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE;
    }
  }
  return chosen?.name();
}

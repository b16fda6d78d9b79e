import { Command, CommanderError } from "commander";
import { EXIT_FAILURE, EXIT_USAGE, printError, UsageError } from "./report.js";
import { addToolCommands } from "./tool-commands.js";

function createProgram(): Command {
  const program = new Command("xml-transform").exitOverride();
  addToolCommands(program);
  return program;
}

/** Sets `process.exitCode`, and never throws. */
export async function runCommand(argv: readonly string[]): Promise<void> {
  try {
    await createProgram().parseAsync(argv);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : EXIT_USAGE;
    } else {
      printError(error);
      process.exitCode = error instanceof UsageError ? EXIT_USAGE : EXIT_FAILURE;
    }
  }
}

// Runs the command line, and turns whatever ends it into a message and an exit status.
import { CommanderError } from "commander";
import { EXIT, UsageError } from "./exit";
import { printError } from "./output";
import { runProgram } from "./program";

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure.
  if (error.code === "EPIPE") process.exit();
  printError(`cannot write the output: ${error.message}`);
  process.exit(EXIT.failed);
});
process.stderr.on("error", () => {});

export async function main(args: readonly string[]): Promise<void> {
  try {
    await runProgram(args);
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? EXIT.done : EXIT.usage;
      return;
    }
    printError(error instanceof Error ? error.message : String(error));
    process.exitCode = error instanceof UsageError ? EXIT.usage : EXIT.failed;
  }
}

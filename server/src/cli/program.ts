// Lists the commands. Each declares its arguments in its own file, which is loaded only if it runs or help is asked for.
import { Command } from "commander";
import { version } from "../../../package.json";
import { printableLines } from "../text/terminal";
import type { ExitStatus } from "./exit";
import type { Subcommand } from "./subcommand";

const COMMANDS: Record<string, () => Promise<{ command: Subcommand }>> = {
  solve: () => import("./solve"),
  "what-if": () => import("./what-if"),
  ties: () => import("./ties"),
  check: () => import("./check"),
  evaluate: () => import("./evaluate"),
  format: () => import("./format"),
  import: () => import("./import"),
  export: () => import("./export"),
  generate: () => import("./generate"),
  lsp: () => import("./lsp"),
};

const EPILOGUE = `
Exit status: 0 done, 1 the input has errors or cannot be read, 2 wrong usage,
3 stopped early with the best allocation found, 4 no allocation obeys the rules.`;

export async function runProgram(args: readonly string[]): Promise<void> {
  const program = new Command("ppcubes")
    .description("Divide items among agents so that the product of their utilities is highest.")
    .version(version)
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();
  const names = Object.hasOwn(COMMANDS, args[0]) ? [args[0]] : Object.keys(COMMANDS);
  for (const name of names) declare(program.command(name), (await COMMANDS[name]()).command);
  await program.parseAsync(args, { from: "user" });
}

function declare(added: Command, command: Subcommand): void {
  for (const argument of command.arguments) added.addArgument(argument);
  for (const option of command.options) added.addOption(option);
  const run = command.run as (...args: unknown[]) => Promise<ExitStatus>;
  added.description(command.description).action(async () => {
    process.exitCode = await run(...(added.processedArgs as unknown[]), added.opts());
  });
}

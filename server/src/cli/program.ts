// Lists the commands. Each declares its arguments in its own file, which is loaded only if it runs or help is asked for.
import { Command, Option } from "commander";
import { version } from "../../../package.json";
import { printableLines } from "../text/terminal";
import type { ExitStatus } from "./exit";
import { inputOptions } from "./input-options";
import { fileArgument, jsonOption, type Subcommand } from "./subcommand";

const COMMANDS: Record<string, () => Promise<{ command: Subcommand }>> = {
  solve: () => import("./solve"),
  check: async () => ({
    command: {
      description: "report mistakes",
      arguments: [fileArgument("<files...>")],
      options: [jsonOption(), ...inputOptions()],
      run: (await import("./check")).check,
    },
  }),
  evaluate: () => import("./evaluate"),
  format: async () => ({
    command: {
      description: "print goal bases in the standard layout",
      arguments: [fileArgument("<files...>")],
      options: [
        new Option("--check", "only name the files that would change").conflicts("write"),
        new Option("--write", "rewrite the files"),
      ],
      run: (await import("./format")).formatFiles,
    },
  }),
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

// The commands and their options. Each command's code is loaded when it runs, so that none pays for another's.
import { Command, InvalidArgumentError, Option } from "commander";
import { version } from "../../../package.json";
import { LIMITS } from "../auction/problem";
import { ALGORITHMS } from "../auction/solution";
import { FAMILIES, LARGEST_SEED } from "../formats/generate";
import { groupDigits } from "../text/numbers";
import { printableLines } from "../text/terminal";
import type { ExitStatus } from "./exit";

const FILE = "a goal base or a table; - for standard input";
const EPILOGUE = `
Exit status: 0 done, 1 the input has errors or cannot be read, 2 wrong usage,
3 stopped early with the best allocation found.`;

export function createProgram(): Command {
  const program = new Command("ppcubes")
    .description("Divide items among agents so that the product of their utilities is highest.")
    .version(version)
    .addHelpText("after", EPILOGUE)
    .showHelpAfterError("(add --help for usage)")
    .configureOutput({ outputError: (text, write) => write(printableLines(text)) })
    .exitOverride();
  const command = (name: string, description: string, options: Option[], load: () => Promise<Run>) => {
    const added = program.command(name).description(description);
    for (const option of options) added.addOption(option);
    return added.action(async () => {
      const run = (await load()) as (...args: unknown[]) => Promise<ExitStatus>;
      process.exitCode = await run(...(added.processedArgs as unknown[]), added.opts());
    });
  };

  command(
    "solve",
    "find the allocation with the highest Nash welfare",
    [json(), ...searchOptions(), new Option("--trace", "print the textbook search's tree"), ...tableOptions()],
    async () => (await import("./solve")).solve,
  ).argument("<file>", FILE);

  command(
    "check",
    "report mistakes",
    [json(), ...tableOptions()],
    async () => (await import("./check")).check,
  ).argument("<files...>", FILE);

  command(
    "evaluate",
    "show what each allocation block is worth",
    [json(), ...tableOptions()],
    async () => (await import("./evaluate")).evaluate,
  ).argument("<file>", FILE);

  command(
    "format",
    "print goal bases in the standard layout",
    [
      new Option("--check", "only name the files that would change").conflicts("write"),
      new Option("--write", "rewrite the files"),
    ],
    async () => (await import("./format")).formatFiles,
  ).argument("<files...>", FILE);

  command(
    "import",
    "print a table as a goal base",
    [...tableOptions(), output()],
    async () => (await import("./convert")).importFile,
  ).argument("<table>", "a CSV, TSV or xlsx file; - for standard input");

  command(
    "export",
    "print the problem as a MILP, or its optimal allocation as CSV",
    [
      new Option("--format <format>", "what to print").choices(["lp", "csv"]).makeOptionMandatory(),
      ...searchOptions(),
      ...tableOptions(),
      output(),
    ],
    async () => (await import("./convert")).exportFile,
  ).argument("<file>", FILE);

  command(
    "generate",
    "print a random goal base",
    [
      new Option("--agents <n>", "how many agents").argParser(wholeNumber(1, LIMITS.agents)).makeOptionMandatory(),
      new Option("--items <m>", "how many items").argParser(wholeNumber(1, LIMITS.items)).makeOptionMandatory(),
      new Option("--family <name>", "what kind of goals").choices(FAMILIES).default(FAMILIES[0]),
      new Option("--seed <s>", "which one of that kind").argParser(wholeNumber(0, LARGEST_SEED)).default(1),
      output(),
    ],
    async () => (await import("./convert")).generateFile,
  );

  program
    .command("lsp")
    .description("run the language server")
    .option("--stdio", "talk over standard input and output, which is the only way")
    .addOption(new Option("--clientProcessId <id>").hideHelp())
    .action(async () => (await import("../lsp/serve")).serveStdio());

  return program;
}

/** Takes the command's arguments, then its options. */
type Run = (...args: never[]) => Promise<ExitStatus>;

const json = () => new Option("--json", "print one JSON value");
const output = () => new Option("-o, --output <file>", "write this file, whole or not at all");

const searchOptions = () => [
  new Option("--algorithm <name>", "how to search; auto by default").choices(ALGORITHMS),
  new Option("--time-limit <seconds>", "when to stop; 0 for never").argParser(seconds).default(60),
];

const tableOptions = () => [
  new Option("--transpose", "read a table's agents from its columns"),
  new Option("--sheet <name>", "which sheet of a workbook to read"),
];

function seconds(text: string): number {
  if (!/^(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text)) {
    throw new InvalidArgumentError("Give a number of seconds, such as 10 or 0.5, or 0 for no limit.");
  }
  return Number(text);
}

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${groupDigits(most)}.`);
  };
}

// `ppcubes export`.
import { parse } from "node:path";
import { Option } from "commander";
import { exportCsv } from "../formats/csv-export";
import { exportHtml, readerOf } from "../formats/html/report";
import { exportLp } from "../formats/lp/export";
import { EXPORT_FORMATS, type ExportFormat } from "../protocol/export-commands";
import { reportFindings } from "./check";
import { choose, choosingOptions, type ChoosingOptions } from "./choosing";
import { emit, outputOption, type OutputOptions, protectInput } from "./emit";
import { EXIT, type ExitStatus, UsageError } from "./exit";
import { STANDARD_INPUT } from "./files";
import { readProblem } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { painter, printLines } from "./output";
import { resultLines } from "./result-text";
import { conclude, searchOptions, type SearchOptions } from "./search";
import { fileArgument, type Subcommand } from "./subcommand";

interface ExportOptions extends OutputOptions, InputOptions, SearchOptions, ChoosingOptions {
  readonly format: ExportFormat;
  readonly for?: string;
  readonly title?: string;
}

export const command: Subcommand = {
  description: "print the result as a report or as CSV, or the problem as a MILP",
  arguments: [fileArgument()],
  options: [
    new Option("--format <format>", "what to print").choices(EXPORT_FORMATS).makeOptionMandatory(),
    new Option("--for <agent>", "a report for one agent, with nobody else's values"),
    new Option("--title <text>", "what the report is about; the file's name by default"),
    ...searchOptions(),
    ...choosingOptions(),
    ...inputOptions(),
    outputOption(),
  ],
  run: exportFile,
};

async function exportFile(file: string, options: ExportOptions): Promise<ExitStatus> {
  refuseIdleOptions(options);
  await protectInput(file, options);
  const input = await readProblem(file, options);
  await reportFindings(input);
  const { problem, currency } = input;
  if (!problem) return EXIT.failed;
  if (options.format === "lp") {
    await emit(exportLp(problem), options);
    return EXIT.done;
  }
  if (options.for !== undefined) readerOf(problem, options.for);
  const { solution } = await choose(problem, options);
  const { title = file === STANDARD_INPUT ? undefined : parse(file).name } = options;
  if (!solution.obeysRules) {
    printLines(resultLines(problem, solution, painter(process.stderr), input.conflictLines), process.stderr);
  } else if (options.format === "csv") await emit(exportCsv(problem, solution), options);
  else await emit(exportHtml(problem, solution, { for: options.for, currency, title }), options);
  return conclude(solution);
}

/** Someone who asks for one agent's view must not be handed everybody's values. */
function refuseIdleOptions({ format, for: reader, title, lottery, envyFree }: ExportOptions): void {
  if (format !== "html" && (reader ?? title) !== undefined) {
    throw new UsageError("--for and --title go only with --format html.");
  }
  if (format === "lp" && (envyFree || lottery !== undefined)) {
    throw new UsageError("--envy-free and --lottery choose a result, so they cannot go with --format lp.");
  }
}

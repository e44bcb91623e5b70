// `ppcubes export`.
import { Option } from "commander";
import { exportCsv } from "../formats/csv-export";
import { exportLp } from "../formats/lp/export";
import { solveReport } from "../report/solve-report";
import { reportFindings } from "./check";
import { emit, outputOption, type OutputOptions, protectInput } from "./emit";
import { EXIT, type ExitStatus } from "./exit";
import { readProblem } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { conclude, search, searchOptions, type SearchOptions } from "./search";
import { fileArgument, type Subcommand } from "./subcommand";

interface ExportOptions extends OutputOptions, InputOptions, SearchOptions {
  readonly format: "lp" | "csv";
}

export const command: Subcommand = {
  description: "print the problem as a MILP, or its optimal allocation as CSV",
  arguments: [fileArgument()],
  options: [
    new Option("--format <format>", "what to print").choices(["lp", "csv"]).makeOptionMandatory(),
    ...searchOptions(),
    ...inputOptions(),
    outputOption(),
  ],
  run: exportFile,
};

async function exportFile(file: string, options: ExportOptions): Promise<ExitStatus> {
  await protectInput(file, options);
  const input = await readProblem(file, options);
  await reportFindings(input);
  const { problem } = input;
  if (!problem) return EXIT.failed;
  if (options.format === "lp") {
    await emit(exportLp(problem), options);
    return EXIT.done;
  }
  const solution = await search(problem, options);
  await emit(exportCsv(solveReport(problem, solution)), options);
  return conclude(solution);
}

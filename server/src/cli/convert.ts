// `ppcubes import`, `export` and `generate`: the commands that print a file, or write it with `--output`.
import { exportCsv } from "../formats/csv-export";
import { generatedDocument, importedDocument } from "../formats/documents";
import type { GenerateRequest } from "../formats/generate";
import { exportLp } from "../formats/lp/export";
import type { TableOptions } from "../formats/table/import";
import { solveReport } from "../report/solve-report";
import { reportFindings } from "./check";
import { EXIT, type ExitStatus, UsageError } from "./exit";
import { isSameFile, writeAtomically } from "./files";
import { readInput, readProblem } from "./input";
import { printDocument } from "./output";
import { conclude, search, type SearchOptions } from "./search";

interface OutputOptions {
  readonly output?: string;
}

interface ExportOptions extends OutputOptions, TableOptions, SearchOptions {
  readonly format: "lp" | "csv";
}

export async function importFile(file: string, options: OutputOptions & TableOptions): Promise<ExitStatus> {
  await protectInput(file, options);
  const input = await readInput(file, options, "table");
  await reportFindings(input);
  if (!input.problem) return EXIT.failed;
  await emit(importedDocument(input.problem), options);
  return EXIT.done;
}

export async function exportFile(file: string, options: ExportOptions): Promise<ExitStatus> {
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

export async function generateFile(options: OutputOptions & GenerateRequest): Promise<ExitStatus> {
  await emit(generatedDocument(options), options);
  return EXIT.done;
}

async function protectInput(file: string, { output }: OutputOptions): Promise<void> {
  if (output !== undefined && (await isSameFile(file, output))) {
    throw new UsageError("--output names the input, which would be lost. Choose another file.");
  }
}

async function emit(text: string, { output }: OutputOptions): Promise<void> {
  if (output === undefined || output === "-") printDocument(text);
  else await writeAtomically(output, text);
}

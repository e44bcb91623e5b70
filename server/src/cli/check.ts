// `ppcubes check`, and how every other command reports what is wrong with its input.
import type { CheckReport } from "../report/check-report";
import type { Findings } from "./diagnostic-text";
import { EXIT, type ExitStatus } from "./exit";
import { type Input, readInput } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { painter, printJson, printLines } from "./output";
import { fileArgument, jsonOption, type Subcommand } from "./subcommand";

export interface ReportOptions extends InputOptions {
  readonly json?: boolean;
}

export const command: Subcommand = {
  description: "report mistakes",
  arguments: [fileArgument("<files...>")],
  options: [jsonOption(), ...inputOptions()],
  run: check,
};

async function check(files: string[], options: ReportOptions): Promise<ExitStatus> {
  const inputs: Findings[] = [];
  for (const path of files) {
    const { file, diagnostics } = await readInput(path, options);
    inputs.push({ file, diagnostics });
  }
  const all = inputs.flatMap(({ diagnostics }) => diagnostics);
  if (options.json) printJson(checkReport(inputs));
  else {
    const { findingLines, summary } = await import("./diagnostic-text");
    printLines([...inputs.flatMap((input) => findingLines(input, painter(process.stdout))), summary(all)]);
  }
  return all.some(({ severity }) => severity === "error") ? EXIT.failed : EXIT.done;
}

/** Errors and warnings go to stderr, but with `--json` the output of an input with errors is that of `check`. */
export async function reportFindings(input: Input, { json }: ReportOptions = {}): Promise<void> {
  if (json && !input.problem) return printJson(checkReport([input]));
  const diagnostics = input.diagnostics.filter(({ severity }) => severity !== "hint");
  if (diagnostics.length === 0) return;
  const { findingLines } = await import("./diagnostic-text");
  printLines(findingLines({ file: input.file, diagnostics }, painter(process.stderr)), process.stderr);
}

function checkReport(inputs: readonly Findings[]): CheckReport {
  return {
    diagnostics: inputs.flatMap(({ file, diagnostics }) =>
      diagnostics.map(({ line, column, severity, code, message }) => ({ file, line, column, severity, code, message })),
    ),
  };
}

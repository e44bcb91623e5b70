// `ppcubes import`.
import { Argument } from "commander";
import { importedDocument } from "../formats/documents";
import { reportFindings } from "./check";
import { emit, outputOption, type OutputOptions, protectInput } from "./emit";
import { EXIT, type ExitStatus } from "./exit";
import { readInput } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import type { Subcommand } from "./subcommand";

export const command: Subcommand = {
  description: "print a table as a goal base",
  arguments: [new Argument("<table>", "a CSV, TSV, xlsx, PrefLib or CATS file; - for standard input")],
  options: [...inputOptions(), outputOption()],
  run: importFile,
};

async function importFile(file: string, options: OutputOptions & InputOptions): Promise<ExitStatus> {
  await protectInput(file, options);
  const input = await readInput(file, options, "table");
  await reportFindings(input);
  if (!input.problem || !input.table) return EXIT.failed;
  await emit(input.goalBase?.text ?? importedDocument(input.table), options);
  return EXIT.done;
}

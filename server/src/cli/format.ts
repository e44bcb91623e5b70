// `ppcubes format`. A file with mistakes is formatted around them, and they are reported.
import { Option } from "commander";
import { writeAtomically } from "../disk/write";
import { importedDocument } from "../formats/documents";
import { formattingEdits } from "../language/format";
import { applyEdits } from "../language/span";
import { encodeLike } from "../text/decode";
import { printable } from "../text/terminal";
import { reportFindings } from "./check";
import { EXIT, type ExitStatus, UsageError } from "./exit";
import { STANDARD_INPUT } from "./files";
import { readInput } from "./input";
import { inputOptions, type InputOptions } from "./input-options";
import { printDocument, printError, printLines } from "./output";
import { fileArgument, type Subcommand } from "./subcommand";

interface FormatOptions extends InputOptions {
  readonly check?: boolean;
  readonly write?: boolean;
}

export const command: Subcommand = {
  description: "print goal bases in the standard layout",
  arguments: [fileArgument("<files...>")],
  options: [
    new Option("--check", "only name the files that would change").conflicts("write"),
    new Option("--write", "rewrite the files"),
    ...inputOptions(),
  ],
  run: formatFiles,
};

async function formatFiles(files: string[], options: FormatOptions): Promise<ExitStatus> {
  if (options.write && files.includes(STANDARD_INPUT)) throw new UsageError("--write needs files, not standard input.");
  let status: ExitStatus = EXIT.done;
  for (const file of files) {
    // One file that cannot be written does not keep the others from being formatted.
    const isFine = await formatFile(file, options).catch((error: Error) => printError(error.message));
    if (!isFine) status = EXIT.failed;
  }
  return status;
}

async function formatFile(path: string, options: FormatOptions): Promise<boolean> {
  const { check, write } = options;
  const input = await readInput(path, options);
  const { file, problem, source, table } = input;
  if (!source) {
    if (problem && (check || write)) throw new Error(`${file} is a table. Make a goal base of it with: ppcubes import`);
    await reportFindings(input);
    if (problem && table) printDocument(input.goalBase?.text ?? importedDocument(table));
    return problem !== undefined;
  }
  await reportFindings({ ...input, diagnostics: input.diagnostics.filter(({ severity }) => severity === "error") });
  const { decoded, analysis } = source;
  const formatted = applyEdits(analysis.text, formattingEdits(analysis));
  const isChanged = formatted !== decoded.text;
  if (!check && !write) printDocument(formatted);
  else if (isChanged) {
    if (write) await writeAtomically(path, await encodeLike(decoded, formatted));
    printLines([`${printable(file)}: ${write ? "formatted" : "not formatted"}`]);
  }
  return !analysis.hasErrors && !(check && isChanged);
}

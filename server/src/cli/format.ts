// `ppcubes format`. A file with mistakes is formatted around them, and they are reported.
import { importedDocument } from "../formats/documents";
import { formattingEdits } from "../language/format";
import { applyEdits } from "../language/span";
import { encodeLike } from "../text/decode";
import { printable } from "../text/terminal";
import { reportFindings } from "./check";
import { EXIT, type ExitStatus, UsageError } from "./exit";
import { STANDARD_INPUT, writeAtomically } from "./files";
import { readInput } from "./input";
import { printDocument, printError, printLines } from "./output";

interface FormatOptions {
  readonly check?: boolean;
  readonly write?: boolean;
}

export async function formatFiles(files: string[], options: FormatOptions): Promise<ExitStatus> {
  if (options.write && files.includes(STANDARD_INPUT)) throw new UsageError("--write needs files, not standard input.");
  let status: ExitStatus = EXIT.done;
  for (const file of files) {
    // One file that cannot be written does not keep the others from being formatted.
    const isFine = await formatFile(file, options).catch((error: Error) => printError(error.message));
    if (!isFine) status = EXIT.failed;
  }
  return status;
}

async function formatFile(path: string, { check, write }: FormatOptions): Promise<boolean> {
  const input = await readInput(path, {});
  const { file, problem, source } = input;
  if (!source) {
    if (problem && (check || write)) throw new Error(`${file} is a table. Make a goal base of it with: ppcubes import`);
    await reportFindings(input);
    if (problem) printDocument(importedDocument(problem));
    return problem !== undefined;
  }
  await reportFindings({ ...input, diagnostics: input.diagnostics.filter(({ severity }) => severity === "error") });
  const { decoded, analysis } = source;
  const edits = formattingEdits(analysis);
  const formatted = applyEdits(decoded.text, edits);
  if (!check && !write) printDocument(formatted);
  else if (edits.length > 0) {
    if (write) await writeAtomically(path, await encodeLike(decoded, formatted));
    printLines([`${printable(file)}: ${write ? "formatted" : "not formatted"}`]);
  }
  return !analysis.hasErrors && !(check && edits.length > 0);
}

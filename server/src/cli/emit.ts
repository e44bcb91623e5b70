// `--output`, for the commands that print a file.
import { Option } from "commander";
import { writeAtomically } from "../disk/write";
import { UsageError } from "./exit";
import { isSameFile } from "./files";
import { printDocument } from "./output";

export interface OutputOptions {
  readonly output?: string;
}

export const outputOption = () => new Option("-o, --output <file>", "write this file, whole or not at all");

export async function protectInput(file: string, { output }: OutputOptions): Promise<void> {
  if (output !== undefined && (await isSameFile(file, output))) {
    throw new UsageError("--output names the input, which would be lost. Choose another file.");
  }
}

export async function emit(text: string, { output }: OutputOptions): Promise<void> {
  if (output === undefined || output === "-") printDocument(text);
  else await writeAtomically(output, text);
}

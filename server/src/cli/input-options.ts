// The flags of every command that reads a problem from a file.
import { Option } from "commander";
import { type TableFlags, tableOptions } from "./table-options";

export interface InputOptions extends TableFlags {
  readonly rule?: readonly string[];
}

export const inputOptions = () => [
  new Option(
    "--rule <line>",
    'add a rule, such as "seats *: 3", in place of any on the same subject; may repeat',
  ).argParser((line, earlier: string[] = []) => [...earlier, line]),
  ...tableOptions(),
];

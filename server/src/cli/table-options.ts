// The flags that say how a table is read.
import { Option } from "commander";

export const tableOptions = () => [
  new Option("--transpose", "read a table's agents from its columns"),
  new Option("--sheet <name>", "which sheet of a workbook to read"),
];

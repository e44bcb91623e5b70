// The flags of every command that reads a problem from a file.
import type { TableOptions } from "../formats/table/import";
import { tableOptions } from "./table-options";

export type InputOptions = TableOptions;

export const inputOptions = () => tableOptions();

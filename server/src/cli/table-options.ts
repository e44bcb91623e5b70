// The flags that say how a table is read, for every command that reads one.
import { InvalidArgumentError, Option } from "commander";
import { CELL_KINDS, DECIMAL_MARKS, type Meaning, type Role, ROLES, type TableOptions } from "../formats/table/reading";

/** As the command line's parser gives them. */
export interface TableFlags extends Pick<TableOptions, "sheet" | "transpose" | "cells" | "decimal" | "seatsInNames"> {
  readonly word?: TableOptions["words"];
  readonly role?: TableOptions["roles"];
}

export const tableOptions = () => [
  new Option("--transpose", "a table's agents are in its columns"),
  new Option("--no-transpose", "a table's agents are in its rows"),
  new Option("--sheet <name>", "which sheet of a workbook to read"),
  new Option("--cells <kind>", "what a table's cells are; of ranks, 1 is best").choices(CELL_KINDS),
  new Option("--decimal <mark>", "settles a table's numbers such as 1,200").choices(DECIMAL_MARKS),
  new Option("--seats-in-names", 'a name such as "Garden (max 2)" states its item\'s seats'),
  new Option("--word <word=meaning>", "what a word in a table means: a number, or forbid; may repeat").argParser(
    assignment(meaning, "Give a word and a number or forbid, such as keen=2 or away=forbid."),
  ),
  new Option("--role <heading=role>", `what a row or column is: ${ROLES.join(", ")}; may repeat`).argParser(
    assignment(role, `Give a heading and its role, such as Room=ignore. The roles are ${ROLES.join(", ")}.`),
  ),
];

export function tableOptionsOf(flags: TableFlags): TableOptions {
  const { sheet, transpose, cells, decimal, seatsInNames, word, role } = flags;
  return { sheet, transpose, cells, decimal, seatsInNames, words: word, roles: role };
}

/** Splits at the last `=`, since a heading may hold one. */
function assignment<T>(parse: (text: string) => T | undefined, advice: string) {
  return (text: string, earlier: Readonly<Record<string, T>> | undefined): Record<string, T> => {
    const at = text.lastIndexOf("=");
    const key = text.slice(0, Math.max(0, at)).trim();
    const value = parse(
      text
        .slice(at + 1)
        .trim()
        .toLowerCase(),
    );
    if (key === "" || value === undefined) throw new InvalidArgumentError(advice);
    return { ...earlier, [key]: value };
  };
}

function meaning(text: string): Meaning | undefined {
  return text === "forbid" ? text : /^\d{1,9}(?:\.\d{1,6})?$/.test(text) ? Number(text) : undefined;
}

function role(text: string): Role | undefined {
  return ROLES.find((role) => role === text);
}

// Answers `workspace/executeCommand` from the topics' tables, and turns each failure into a message for the user.
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { SheetChoiceError } from "../formats/table/sheet-choice";
import { commandId, ERROR_CODES, type ServerCommands } from "../protocol/commands";
import { SolverError, SolverRefusal } from "../runner/failure";
import { InputError } from "../text/input-error";
import { printable } from "../text/terminal";
import { ANSWER_COMMANDS } from "./answer-commands";
import type { Client } from "./client";
import { type CommandTable, execute } from "./command";
import { CommandContext } from "./context";
import type { Documents } from "./documents";
import { EXPORT_COMMANDS } from "./export-commands";
import { SOLVE_COMMANDS } from "./solve-commands";
import { TABLE_COMMANDS } from "./table-commands";

const TABLE: CommandTable<ServerCommands> = {
  ...SOLVE_COMMANDS,
  ...EXPORT_COMMANDS,
  ...TABLE_COMMANDS,
  ...ANSWER_COMMANDS,
};
const COMMANDS = new Map(
  Object.entries(TABLE).map(([name, command]) => [commandId(name as keyof ServerCommands), command]),
);

export const COMMAND_IDS = [...COMMANDS.keys()];

export function registerCommands(client: Client, documents: Documents): void {
  client.connection.onExecuteCommand(async ({ command: id, arguments: given }, token) => {
    const command = COMMANDS.get(id);
    if (!command) throw new ResponseError(ErrorCodes.InvalidParams, `There is no command ${JSON.stringify(id)}.`);
    try {
      return await execute(
        id,
        command,
        new CommandContext(client, documents, token),
        Array.isArray(given) ? given : [],
      );
    } catch (error) {
      throw asResponse(error);
    }
  });
}

function asResponse(error: unknown): unknown {
  if (error instanceof SolverRefusal) return new ResponseError(ERROR_CODES.refused, error.message);
  if (error instanceof SolverError) return new ResponseError(ERROR_CODES.solverFailed, error.message);
  if (!(error instanceof InputError)) return error;
  const data = error instanceof SheetChoiceError ? { sheets: error.sheets } : undefined;
  return new ResponseError(ERROR_CODES.refused, printable(error.message), data);
}

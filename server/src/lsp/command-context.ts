// Deprecated: goes with format-commands.ts. What the handlers of `workspace/executeCommand` are, and what they may ask of the server.
import { ResponseError } from "vscode-languageserver";
import type { Problem } from "../auction/problem";
import type { Solution } from "../auction/solution";
import { ERROR_CODES, type ServerCommands } from "../protocol/commands";

/** Arguments arrive checked for their types. A handler refuses by throwing a `ResponseError` meant for the user. */
export type CommandHandlers = {
  [Name in keyof ServerCommands]: (
    ...args: Parameters<ServerCommands[Name]>
  ) => ReturnType<ServerCommands[Name]> | Promise<ReturnType<ServerCommands[Name]>>;
};

/** Both refuse a document that is not open or that has errors. */
export interface CommandContext {
  problemOf(uri: string): Problem;
  /** The result that the document shows. If there is none, it is solved first. */
  resultOf(uri: string): Promise<{ readonly problem: Problem; readonly solution: Solution }>;
}

export function refuse(message: string, data?: unknown): never {
  throw new ResponseError(ERROR_CODES.refused, message, data);
}

// How a command of `workspace/executeCommand` is declared. A topic's commands make a table, which commands.ts lists.
import type * as v from "valibot";
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import { ERROR_CODES } from "../protocol/commands";
import { printable } from "../text/terminal";
import { read, STRING } from "../text/schemas";
import type { CommandContext } from "./context";

export interface Parameter<T> {
  readonly name: string;
  readonly schema: v.GenericSchema<unknown, T>;
}

export interface Command<Arguments extends readonly unknown[], Answer> {
  readonly parameters: readonly Parameter<unknown>[];
  readonly run: (context: CommandContext, ...args: Arguments) => Answer | Promise<Answer>;
}

/** The commands that serve a topic's interface in protocol/. Their schemas must accept all that it lets a client send. */
export type CommandTable<Topic> = {
  [Name in keyof Topic]: Topic[Name] extends (...args: infer Arguments) => infer Answer
    ? Command<Padded<Arguments>, Answer>
    : never;
};

/** An argument that is left out arrives as undefined. */
type Padded<Arguments extends unknown[]> = {
  [Index in keyof Required<Arguments>]: Arguments[Index & keyof Arguments];
};

export const parameter = <T>(name: string, schema: v.GenericSchema<unknown, T>): Parameter<T> => ({ name, schema });

export const URI = parameter("uri", STRING);

/** The types of `run`'s arguments follow from the schemas. */
export function command<Arguments extends unknown[], Answer>(
  parameters: { [Index in keyof Arguments]: Parameter<Arguments[Index]> },
  run: Command<NoInfer<Arguments>, Answer>["run"],
): NoInfer<Command<Arguments, Answer>> {
  return { parameters, run };
}

/** Throws `InvalidParams` if an argument is wrong. */
export function execute(
  id: string,
  { parameters, run }: Command<never, unknown>,
  context: CommandContext,
  given: readonly unknown[],
): unknown {
  const args = parameters.map(({ name, schema }, index) => {
    const argument = read(name, schema, given[index]);
    if ("mistake" in argument)
      throw new ResponseError(ErrorCodes.InvalidParams, `${id}: ${printable(argument.mistake)}`);
    return argument.value;
  });
  return run(context, ...(args as never));
}

/** Ends a command with a message for the user. */
export function refuse(message: string, data?: unknown): never {
  throw new ResponseError(ERROR_CODES.refused, message, data);
}

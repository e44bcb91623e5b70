// What a command's file exports as `command`, and the options and value parsers that several commands share.
import { Argument, InvalidArgumentError, Option } from "commander";
import { groupDigits } from "../text/numbers";
import type { ExitStatus } from "./exit";

export interface Subcommand {
  readonly description: string;
  readonly arguments: readonly Argument[];
  readonly options: readonly Option[];
  /** Takes the arguments, then the options. */
  readonly run: (...args: never[]) => Promise<ExitStatus>;
}

export const fileArgument = (name = "<file>") => new Argument(name, "a goal base or a table; - for standard input");

export const jsonOption = () => new Option("--json", "print one JSON value");

export function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${groupDigits(most)}.`);
  };
}

/** A number from 0 on. `advice` says what to give instead of anything else. */
export function amount(advice: string, below = Infinity): (text: string) => number {
  return (text) => {
    if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text) && Number(text) < below) return Number(text);
    throw new InvalidArgumentError(advice);
  };
}

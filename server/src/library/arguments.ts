// Checks what a program passes, since plain JavaScript may pass anything.
import type * as v from "valibot";
import { groupDigits } from "../text/numbers";
import { read } from "../text/schemas";
import type { SearchOptions } from "./options";

/** In seconds, as on the command line. */
const DEFAULT_TIME_LIMIT = 60;

/** Throws a `TypeError` that names the place, such as `agents[1].values.piano`. */
export function checked<T>(name: string, schema: v.GenericSchema<unknown, T>, given: unknown): T {
  const argument = read(name, schema, given);
  if ("mistake" in argument) throw new TypeError(argument.mistake);
  return argument.value;
}

/** For the options of a search. `expected` completes "NAME must be". */
export function checkOption(name: string, holds: boolean, expected: string): void {
  if (!holds) throw new RangeError(`${name} must be ${expected}.`);
}

export function checkWholeOption(name: string, value: number, least: number, most: number): void {
  const holds = Number.isInteger(value) && value >= least && value <= most;
  checkOption(name, holds, `a whole number from ${least} to ${groupDigits(most)}`);
}

export function timeLimitOf({ timeLimit = DEFAULT_TIME_LIMIT }: SearchOptions): number {
  checkOption("timeLimit", typeof timeLimit === "number" && timeLimit >= 0, "a number of seconds, or 0 for none");
  return timeLimit;
}

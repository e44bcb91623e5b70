// A table is held to the limits of the goal base that it becomes.
import { LIMITS } from "../../auction/problem";
import { InputError } from "../../text/input-error";
import { groupDigits } from "../../text/numbers";

type Counted = "agents" | "items" | "goals";

export function checkLimit(what: Counted, count: number): void {
  if (count > LIMITS[what]) throw exceeded(what);
}

export function exceeded(what: Counted): InputError {
  return new InputError("limit-exceeded", `The table has more than the limit of ${groupDigits(LIMITS[what])} ${what}.`);
}

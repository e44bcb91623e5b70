// Checks the options of a table that come from a program: a client of the server, or a user of the library.
import * as v from "valibot";
import { BOOLEAN, number, oneOf, recordOf, STRING } from "../../text/schemas";
import { CELL_KINDS, DECIMAL_MARKS, type Meaning, ROLES } from "./reading";

const COUNT = number("a whole number, 1 or more", (value) => Number.isSafeInteger(value) && value >= 1);
const MEANING = v.custom<Meaning>(
  (value) => value === "forbid" || (Number.isFinite(value) && Number(value) >= 0),
  'must be a number, 0 or more, or "forbid"',
);

/** The entries of a `fields` schema. */
export const TABLE_OPTIONS = {
  sheet: v.optional(STRING),
  transpose: v.optional(BOOLEAN),
  cells: v.optional(oneOf(CELL_KINDS)),
  decimal: v.optional(oneOf(DECIMAL_MARKS)),
  words: v.optional(recordOf(MEANING)),
  roles: v.optional(recordOf(oneOf(ROLES))),
  seats: v.optional(COUNT),
  limit: v.optional(COUNT),
  seatsInNames: v.optional(BOOLEAN),
};

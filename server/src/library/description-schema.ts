// Checks the form of a `ProblemDescription`. Weights come out as exact text, and amounts as the language spells them.
import * as v from "valibot";
import { decimalText, parseDecimal } from "../auction/decimal";
import { writeAmount } from "../language/amount";
import { canonicalName } from "../language/names";
import { fields, listOf, number, recordOf, STRING } from "../text/schemas";

/** Bounded, so that it is quick to read. The language has the real limit on digits. */
const DECIMAL = /^(?:\d{1,99}(?:\.\d{0,99})?|\.\d{1,99})(?:e[+-]?\d{1,3})?$/i;

const NAME = v.pipe(STRING, v.regex(/\S/, "must not be empty"), v.transform(canonicalName));
const NAMES = listOf(NAME);
const COUNT = number("a whole number, 0 or more", (value) => Number.isSafeInteger(value) && value >= 0);
const WEIGHT = v.pipe(
  v.custom<number | bigint | string>(
    (value) => ["number", "bigint", "string"].includes(typeof value) && DECIMAL.test(String(value)),
    'must be a number, 0 or more, or a string such as "12.5"',
  ),
  v.transform((weight) => decimalText(parseDecimal(String(weight)))),
);
const VALUES = v.pipe(
  recordOf(WEIGHT),
  v.check((values) => Object.keys(values).every((item) => /\S/.test(item)), "must not have an empty name"),
);
const GOALS = listOf(fields({ items: NAMES, weight: WEIGHT }));

const ENDS = { least: v.optional(COUNT), most: v.optional(COUNT) };
type Ends = { least?: number; most?: number };
const isRange = ({ least, most }: Ends) => (least ?? most) !== undefined && (least ?? 0) <= (most ?? Infinity);
const NO_RANGE = "must have least or most, and least no greater than most";

const AMOUNT = v.lazy((amount) =>
  typeof amount === "object"
    ? v.pipe(fields(ENDS), v.check(isRange, NO_RANGE), v.transform(amountText))
    : v.pipe(COUNT, v.transform(String)),
);
const GROUP_LIMITS = listOf(
  v.pipe(
    fields({ of: v.pipe(NAMES, v.nonEmpty("must name an item")), ...ENDS }),
    v.check((limit) => isRange(limit), NO_RANGE),
    v.transform((limit) => ({ of: limit.of, amount: amountText(limit) })),
  ),
);
const LIMITS = { limit: v.optional(AMOUNT), groupLimits: v.optional(GROUP_LIMITS, []) };

const ITEM = v.pipe(
  v.unknown(),
  v.transform((item) => (typeof item === "string" ? { name: item } : item)),
  fields({ name: NAME, seats: v.optional(AMOUNT) }),
);
const AGENT = fields({
  name: NAME,
  values: v.optional(VALUES, {}),
  goals: v.optional(GOALS, []),
  alternatives: v.optional(listOf(GOALS), []),
  give: v.optional(NAMES, []),
  forbid: v.optional(NAMES, []),
  entitlement: v.optional(COUNT),
  ...LIMITS,
});

export const DESCRIPTION = fields({
  agents: v.pipe(listOf(AGENT), v.nonEmpty("must not be empty")),
  items: v.optional(listOf(ITEM)),
  seats: v.optional(AMOUNT),
  ...LIMITS,
});

export type CheckedDescription = v.InferOutput<typeof DESCRIPTION>;

function amountText({ least = 0, most = Infinity }: Ends): string {
  return writeAmount({ least, most });
}

// Small random problems with every kind of rule, and the definitions that fairness and reach are held against.
import fc from "fast-check";
import { NO_RULES } from "../../server/src/auction/problem";

export const ITEMS = [0, 1, 2, 3, 4, 5];

/** Each agent is `{ goals: [cube, units, choice?][], ...rules }`. A weight is `units` hundredths. */
export const problemOf = (itemCount, agents, seats = Array(itemCount).fill(null)) => ({
  items: Array.from({ length: itemCount }, (_, item) => `p${item}`),
  seats,
  agents: agents.map(({ goals, ...rules }, agent) => ({
    ...NO_RULES,
    ...rules,
    name: String(agent),
    goals: goals.map(([cube, units, choice]) => ({
      cube,
      weight: BigInt(units) % 100n ? { units: BigInt(units), scale: 2 } : { units: BigInt(units) / 100n, scale: 0 },
      choice,
    })),
  })),
});

export const hundredths = ({ units, scale }) => (units * 100n) / 10n ** BigInt(scale);

/** Many ties, and weights that doubles cannot tell apart. */
const WEIGHTS = [
  fc.integer({ min: 1, max: 16 }).map((quarters) => quarters * 25),
  fc.integer({ min: 1, max: 3 }).map((units) => units * 100),
  fc.oneof(fc.constant(1n), fc.bigInt({ min: 10n ** 22n, max: 10n ** 22n + 3n })),
];

const limit = fc.record({
  items: fc.option(fc.subarray(ITEMS, { minLength: 2 }), { freq: 2 }),
  least: fc.constant(0),
  most: fc.nat(3),
});

export const agents = fc.noBias(
  fc.constantFrom(...WEIGHTS).chain((weight) => {
    const goal = fc.tuple(fc.subarray(ITEMS, { maxLength: 3 }), weight, fc.constantFrom(undefined, undefined, 0, 1));
    const agent = fc.record({
      goals: fc.uniqueArray(goal, { selector: ([cube, , choice]) => `${cube}|${choice}`, maxLength: 12, size: "max" }),
      entitlement: fc.constantFrom(1, 1, 1, 2, 3),
      forbidden: fc.oneof(fc.constant([]), fc.subarray(ITEMS, { maxLength: 2 })),
      limits: fc.array(limit, { maxLength: 3 }),
    });
    return fc.array(agent, { minLength: 1, maxLength: 5 });
  }),
);

export const subsets = (items) => items.reduce((all, item) => [...all, ...all.map((part) => [...part, item])], [[]]);

export const highest = (values) => values.reduce((a, b) => (a > b ? a : b), 0n);

/** In hundredths. */
export function worthTo({ goals }, bundle) {
  const best = new Map();
  goals.forEach(({ cube, weight, choice }, goal) => {
    const key = choice ?? `alone ${goal}`;
    if (cube.every((item) => bundle.includes(item))) best.set(key, highest([best.get(key) ?? 0n, hundredths(weight)]));
  });
  return [...best.values()].reduce((a, b) => a + b, 0n);
}

export const isAllowed = ({ forbidden, limits }, bundle) =>
  !bundle.some((item) => forbidden.includes(item)) &&
  limits.every(({ items, most }) => bundle.filter((item) => items?.includes(item) ?? true).length <= most);

// Draws the divisions of the sections sweep, tangles and envy-free. The order of the draws is what a seed means.
import { whole } from "../../../server/src/auction/decimal";
import { NO_RULES } from "../../../server/src/auction/problem";
import { Random } from "../../../server/src/auction/random";
import { distinct, range } from "../../../server/src/formats/families/drawing";
import { withRules } from "./cases";

export function oneOf(random, choices) {
  const names = Object.keys(choices);
  return names[random.between(0, names.length - 1)];
}

/** `unit` draws a value. `agreement` makes an agent's own from the shared one and one drawn for it alone. */
export function drawHousehold(random, { agents, items, cubes, largestCube, unit, agreement }) {
  const sets = range(cubes).map(() => random.subset(random.between(2, largestCube), items));
  const shared = distinct(
    [...range(items).map((item) => [item]), ...sets].map((cube) => ({ cube, weight: unit(random) })),
  );
  const goals = () => {
    const keepsakes = random.subset(3, items);
    return shared.map(({ cube, weight }, goal) => {
      const own = agreement(weight, unit(random), random, keepsakes.includes(goal));
      return { cube, weight: whole(Math.max(1, Math.round(own))) };
    });
  };
  return {
    items: range(items).map((item) => `p${item + 1}`),
    seats: range(items).map(() => null),
    agents: range(agents).map((agent) => ({ name: String(agent + 1), ...NO_RULES, goals: goals() })),
  };
}

/** How an agent's value for a goal comes from the value that all share and one drawn for it alone. */
const AGREEMENTS = {
  identical: (shared) => shared,
  keepsakes: (shared, _, random, isKeepsake) => (isKeepsake ? shared * (1.1 + random.fraction()) : shared),
  close: (shared, _, random) => shared * (0.9 + 0.2 * random.fraction()),
  "half shared": (shared, own) => (shared + own) / 2,
  independent: (_, own) => own,
};

const UNITS = {
  points: (random) => random.between(1, 20),
  dollars: (random) => 5 * Math.round(4 * 1000 ** random.fraction()),
};

/** Each takes a problem without rules. */
const RULES = {
  usual: withRules,
  "even counts": (plain) => {
    const share = plain.items.length / plain.agents.length;
    return limited(plain, { least: Math.floor(share), most: Math.ceil(share), items: null });
  },
  minimum: (plain) =>
    limited(plain, {
      least: Math.floor((0.8 * plain.items.length) / plain.agents.length),
      most: Infinity,
      items: null,
    }),
  "one of three": (plain) => limited(plain, { least: 0, most: 1, items: [0, 1, 2] }),
  "shared item": (plain) => ({ ...plain, seats: plain.seats.with(0, { least: 0, most: 2 }) }),
};

function limited(problem, limit) {
  return { ...problem, agents: problem.agents.map((agent) => ({ ...agent, limits: [limit] })) };
}

export function household(seed) {
  const random = new Random(seed);
  const [agents, items, cubes] = [random.between(2, 8), random.between(10, 100), random.between(0, 5)];
  const [agreement, unit, isRuled] = [oneOf(random, AGREEMENTS), oneOf(random, UNITS), random.fraction() < 0.5];
  const plain = drawHousehold(random, {
    agents,
    items,
    cubes,
    largestCube: 4,
    unit: UNITS[unit],
    agreement: AGREEMENTS[agreement],
  });
  const rules = isRuled ? oneOf(random, RULES) : undefined;
  const details = `${cubes} cubes, ${rules ?? "no"} rules`;
  return { problem: RULES[rules]?.(plain) ?? plain, kind: `${agreement}, ${unit}`, details };
}

/** A household with several kinds of rule at once, each on a few of its items. */
export function tangledHousehold(seed) {
  const random = new Random(seed);
  const chance = (part) => random.fraction() < part;
  const [agents, items, cubes] = [random.between(2, 8), random.between(15, 100), random.between(0, 12)];
  const [agreement, unit] = [oneOf(random, AGREEMENTS), oneOf(random, UNITS)];
  const plain = drawHousehold(random, {
    agents,
    items,
    cubes,
    largestCube: 4,
    unit: UNITS[unit],
    agreement: AGREEMENTS[agreement],
  });
  const features = ["alternatives", "seats", "groups", "limits", "shares"].filter(() => chance(0.5));
  const has = (feature) => features.includes(feature);
  const choices = plain.agents[0].goals.map(() =>
    has("alternatives") && chance(0.08) ? { choice: random.between(0, 2) } : {},
  );
  const groups = range(has("groups") ? random.between(1, 4) : 0).map(() => ({
    least: 0,
    most: random.between(1, 2),
    items: random.subset(random.between(3, 6), items),
  }));
  const sizes = has("limits")
    ? [{ least: 0, most: Math.ceil(items / agents) + random.between(0, 3), items: null }]
    : [];
  const problem = {
    ...plain,
    seats: plain.seats.map(() => (has("seats") && chance(0.06) ? { least: 0, most: random.between(2, 3) } : null)),
    agents: plain.agents.map((agent) => ({
      ...agent,
      goals: agent.goals.map((goal, at) => ({ ...goal, ...choices[at] })),
      limits: [...sizes, ...groups],
      entitlement: has("shares") ? random.between(1, 3) : 1,
    })),
  };
  return { problem, kind: `${agreement}, ${unit}`, details: [`${cubes} cubes`, ...features].join(", ") };
}

/** No generated family has such households, so the ablation adds these. */
export function tangledCases(firstSeed) {
  return range(30).map((turn) => ({
    name: `tangle ${firstSeed + turn}`,
    problem: () => tangledHousehold(firstSeed + turn).problem,
  }));
}

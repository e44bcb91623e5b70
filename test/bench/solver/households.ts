// Draws the divisions of the sweep and of the envy-free section. The order of the draws is what a seed means.
import { whole } from "../../../server/src/auction/decimal";
import { NO_RULES } from "../../../server/src/auction/problem";
import { distinct, range } from "../../../server/src/formats/families/drawing";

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

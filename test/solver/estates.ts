// Random households, for the searches among a few agents.
import { Random } from "../../server/src/auction/random";
import { atMost, problemOf } from "./support";

/** Heirs who agree on most values, or on all, or on none. */
export function estate(seed, items = 7 + (seed % 5)) {
  const random = new Random(seed);
  const agents = random.between(2, Math.min(5, items / 2));
  const [top, unit] = [[3, 20, 5000][random.between(0, 2)], [1, 5][random.between(0, 1)]];
  const dissent = [0, 0.15, 1][random.between(0, 2)];
  const isRuled = random.fraction() < 0.5;
  const sets = Array.from({ length: random.between(0, 4) }, () => random.subset(random.between(2, 4), items));
  const cubes = [
    ...new Map(
      [...Array(items).keys()]
        .map((item) => [item])
        .concat(sets)
        .map((cube) => [`${cube}`, cube]),
    ).values(),
  ];
  const shared = cubes.map(() => unit * random.between(1, top));
  const agent = () => ({
    goals: cubes
      .map((cube, goal) => [cube, random.fraction() < dissent ? random.between(0, top) : shared[goal]])
      .filter(([, weight]) => weight > 0),
    limits: isRuled && random.fraction() < 0.7 ? [atMost(random.between(1, 4))] : [],
    entitlement: isRuled ? random.between(1, 2) : 1,
  });
  return problemOf(items, Array.from({ length: agents }, agent));
}

/** An estate with some of every other kind of rule, on its first four items where the rule names any. */
export function entangled(seed, items) {
  const random = new Random(seed);
  const plain = estate(seed, items);
  const sometimes = (make, otherwise) => (random.fraction() < 0.35 ? make() : otherwise);
  const range = (top) => {
    const least = random.between(0, top);
    return { least, most: sometimes(() => Infinity, least + random.between(0, 2)) };
  };
  const [hasGroups, hasChoices, hasSeats] = [0, 1, 2].map(() => random.fraction() < 0.35);
  const size = () => ({ ...range(Math.floor(items / plain.agents.length)), items: null });
  const common = sometimes(size, undefined);
  return {
    ...plain,
    seats: plain.items.map((_, item) =>
      hasSeats ? sometimes(() => (item < 3 ? range(2) : { least: 1, most: 1 }), null) : null,
    ),
    agents: plain.agents.map((agent) => ({
      ...agent,
      goals: agent.goals.map((goal) =>
        hasChoices && goal.cube.at(-1) < 3 ? sometimes(() => goal, { ...goal, choice: 0 }) : goal,
      ),
      forbidden: sometimes(() => random.subset(1, items), []),
      limits: [common ?? sometimes(size, []), hasGroups ? { ...range(1), items: random.subset(2, 4) } : []].flat(),
    })),
  };
}

// Draws problems in which the language's features meet at random. The order of the draws is what a seed means.
import { whole } from "../../../server/src/auction/decimal";
import { Random } from "../../../server/src/auction/random";
import { distinct, range } from "../../../server/src/formats/families/drawing";

/** Each feature's chance. */
const FEATURES = {
  seats: 0.4,
  minimums: 0.25,
  alternatives: 0.3,
  limits: 0.35,
  groups: 0.25,
  shares: 0.25,
  bans: 0.25,
  twins: 0.25,
  agreement: 0.25,
};

export function mixture(seed) {
  const random = new Random(seed);
  const chance = (part) => random.fraction() < part;
  const pick = (...choices) => choices[random.between(0, choices.length - 1)];
  const size = (...spans) => random.between(...pick(...spans));
  const [agents, items, goals] = [
    size([2, 6], [5, 14], [10, 40]),
    size([6, 15], [12, 40], [20, 60]),
    size([1, 4], [4, 12], [10, 40]),
  ];
  const [longestCube, heaviest, most] = [pick(1, 1, 2, 3, 5), pick(3, 10, 100, 20_000), random.between(2, 5)];
  const features = new Set(Object.keys(FEATURES).filter((feature) => chance(FEATURES[feature])));

  const some = (least, top) => random.subset(random.between(least, top), items);
  const minimum = (part) => Number(features.has("minimums") && chance(part));
  const drawGoals = () =>
    distinct(
      range(goals).map(() => ({
        cube: some(1, longestCube),
        weight: random.between(1, heaviest),
        ...(features.has("alternatives") && chance(0.7) && { choice: random.between(0, 2) }),
      })),
    );
  const shared = drawGoals();
  const nudged = ({ weight, ...goal }) => ({
    ...goal,
    weight: weight + (chance(0.2) ? random.between(0, Math.ceil(heaviest / 5)) : 0),
  });
  const groups = range(features.has("groups") ? random.between(1, 4) : 0).map(() => ({
    least: minimum(0.15),
    most: random.between(1, 2),
    items: some(2, 6),
  }));
  const drawAgent = () => ({
    goals: (features.has("agreement") ? shared.map(nudged) : drawGoals()).map((goal) => ({
      ...goal,
      weight: whole(goal.weight),
    })),
    given: [],
    forbidden: features.has("bans") && chance(0.3) ? some(1, 3) : [],
    limits: [
      ...(features.has("limits") ? [{ least: minimum(0.5), most: random.between(1, most), items: null }] : []),
      ...groups,
    ],
    entitlement: features.has("shares") ? random.between(1, 3) : 1,
  });
  let last;
  const problem = {
    items: range(items).map((item) => `p${item + 1}`),
    seats: range(items).map(() =>
      features.has("seats") && chance(0.7) ? { least: minimum(0.2), most: random.between(1, most) } : null,
    ),
    agents: range(agents).map((agent) => {
      last = last && features.has("twins") && chance(0.5) ? last : drawAgent();
      return { name: String(agent + 1), ...last };
    }),
  };
  const kind = `${longestCube > 1 ? "cubes" : "single items"}, ${features.has("seats") ? "seats" : "one seat each"}`;
  return { problem, kind, details: [`${goals} goals`, ...features].join(", ") };
}

// Random problems for experiments and benchmarks. The same request always gives the same problem.
import { whole } from "../auction/decimal";
import { type Agent, LIMITS, NO_RULES, type Problem } from "../auction/problem";
import { InputError } from "../text/input-error";
import { Random } from "./random";

export const FAMILIES = ["thesis", "sparse", "dense", "additive", "regions", "packages", "twins"] as const;
export type Family = (typeof FAMILIES)[number];

export const FAMILY_DESCRIPTIONS: Record<Family, string> = {
  thesis: "Single items and large cubes, after the thesis's experiments",
  sparse: "One goal for each item, of 1 to 3 items",
  dense: "Four goals for each item, of 1 to 5 items",
  additive: "About 1,000 points spread over single items",
  regions: "Runs of neighbouring items, as in a spectrum sale",
  packages: "Six packages of 2 to 4 items, so that often not everyone can be served",
  twins: "The same goals for every agent",
};

export const LARGEST_SEED = 2 ** 32 - 1;

export interface GenerateRequest {
  readonly agents: number;
  readonly items: number;
  /** `thesis` by default. */
  readonly family?: Family;
  /** A whole number below 2^32; 1 by default. */
  readonly seed?: number;
}

/** Agents are named 1, 2, … and items p1, p2, …. Every agent has a goal, and weights are whole numbers. */
export function generate({ agents, items, family = "thesis", seed = 1 }: GenerateRequest): Problem {
  const drawGoals = MAKERS[family](new Random(seed), items, agents);
  let goalCount = 0;
  let leastBytes = 0;
  const drawAgent = (agent: number): Agent => {
    const goals = drawGoals(agent).map(({ cube, weight }) => ({ cube, weight: whole(weight) }));
    goalCount += goals.length;
    for (const { cube } of goals) leastBytes += cube.length * "p1 & ".length;
    if (goalCount > LIMITS.goals) throw tooLarge(`${LIMITS.goals.toLocaleString("en")} goals`);
    if (leastBytes > LIMITS.bytes) throw tooLarge("20 MB");
    return { name: String(agent + 1), goals, ...NO_RULES };
  };
  return {
    items: range(items).map((item) => `p${item + 1}`),
    seats: range(items).map(() => null),
    agents: range(agents).map(drawAgent),
  };
}

function tooLarge(limit: string): InputError {
  return new InputError("limit-exceeded", `This goal base would exceed ${limit}. Ask for fewer agents or items.`);
}

interface DrawnGoal {
  cube: number[];
  weight: number;
}

/** Draws what the agents have in common, and gives the function that draws one agent's goals. */
type Maker = (random: Random, items: number, agents: number) => (agent: number) => DrawnGoal[];

const MAKERS: Record<Family, Maker> = {
  thesis: (random, items) => () => thesisGoals(random, items),
  sparse: (random, items) => () => distinct(scatteredGoals(random, items, items, 3)),
  dense: (random, items) => () => distinct(scatteredGoals(random, items, 4 * items, 5)),
  additive(random, items) {
    const commonValues = range(items).map(() => random.fraction());
    return () => pointGoals(commonValues.map((value) => (value + random.fraction()) ** 2));
  },
  regions: (random, items, agents) => (agent) => {
    const home = Math.floor((agent * items) / agents);
    const reach = Math.ceil((2 * items) / agents);
    return distinct(range(4 * reach).map(() => runGoal(random, items, home + random.between(-reach, reach))));
  },
  packages: (random, items) => () =>
    distinct(
      range(6).map(() => {
        const cube = random.subset(random.between(2, 4), items);
        return { cube, weight: random.between(10, 40 * cube.length) };
      }),
    ),
  twins(random, items) {
    const singles = range(items).map((item) => ({ cube: [item], weight: random.between(1, 10) }));
    const shared = distinct([...singles, ...scatteredGoals(random, items, items, 3)]);
    return () => shared;
  },
};

/**
 * Up to two goals for each item: single items and, in turn, cubes that hold a fifth of all items.
 * A cube is worth its items' values give or take 30%, and weighs that less the goals inside it, but at least 1.
 */
function thesisGoals(random: Random, items: number): DrawnGoal[] {
  const all = range(items);
  const values = all.map(() => random.between(1, 10));
  const cubes = range(random.between(1, 2 * items)).map((turn) =>
    turn % 2 === 0 ? random.subset(1, items) : all.filter(() => random.fraction() < 0.2),
  );
  const goals = distinct(cubes.filter((cube) => cube.length > 0).map((cube) => ({ cube, weight: 0 })));
  goals.sort((a, b) => a.cube.length - b.cube.length);
  const lastHolder = new Int32Array(items).fill(-1);
  goals.forEach((goal, index) => {
    let worth = 0;
    for (const item of goal.cube) {
      lastHolder[item] = index;
      worth += values[item];
    }
    let weight = Math.round(worth * (0.7 + 0.6 * random.fraction()));
    for (let smaller = 0; smaller < index; smaller++) {
      if (goals[smaller].cube.every((item) => lastHolder[item] === index)) weight -= goals[smaller].weight;
    }
    goal.weight = Math.max(1, weight);
  });
  return goals;
}

/** Cubes of up to `largest` items from anywhere, each weighing up to 10 an item. */
function scatteredGoals(random: Random, items: number, count: number, largest: number): DrawnGoal[] {
  return range(count).map(() => {
    const cube = random.subset(random.between(1, largest), items);
    return { cube, weight: random.between(1, 10 * cube.length) };
  });
}

/** About 1000 points over single items. The favourite keeps a point however many items there are. */
function pointGoals(likings: number[]): DrawnGoal[] {
  const total = likings.reduce((sum, liking) => sum + liking);
  const points = likings.map((liking) => Math.round((1000 * liking) / total));
  points[likings.indexOf(Math.max(...likings))] ||= 1;
  return points.flatMap((weight, item) => (weight > 0 ? [{ cube: [item], weight }] : []));
}

/** Up to four neighbours on a ring of items. */
function runGoal(random: Random, items: number, start: number): DrawnGoal {
  const size = Math.min(items, random.between(1, 4));
  const cube = range(size).map((step) => (((start + step) % items) + items) % items);
  return { cube: cube.sort((a, b) => a - b), weight: random.between(5 * size, 20 * size) };
}

function distinct(goals: DrawnGoal[]): DrawnGoal[] {
  const byCube = new Map<string, DrawnGoal>();
  for (const goal of goals) byCube.set(goal.cube.join(), goal);
  return [...byCube.values()];
}

function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}

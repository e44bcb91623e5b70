// The families without rules. A change to what one of them draws, or in what order, changes what its seeds mean.
import type { Random } from "../../auction/random";
import { distinct, type DrawnGoal, type Maker, range, singleGoals } from "./drawing";

export const thesis = withoutRules((random, items) => () => thesisGoals(random, items));

export const sparse = withoutRules((random, items) => () => distinct(scatteredGoals(random, items, items, 3)));

export const dense = withoutRules((random, items) => () => distinct(scatteredGoals(random, items, 4 * items, 5)));

export const additive = withoutRules((random, items) => {
  const commonValues = range(items).map(() => random.fraction());
  return () => pointGoals(commonValues.map((value) => (value + random.fraction()) ** 2));
});

export const regions = withoutRules((random, items, agents) => (agent) => {
  const home = Math.floor((agent * items) / agents);
  const reach = Math.ceil((2 * items) / agents);
  return distinct(range(4 * reach).map(() => runGoal(random, items, home + random.between(-reach, reach))));
});

export const packages = withoutRules(
  (random, items) => () =>
    distinct(
      range(6).map(() => {
        const cube = random.subset(random.between(2, 4), items);
        return { cube, weight: random.between(10, 40 * cube.length) };
      }),
    ),
);

export const twins = withoutRules((random, items) => {
  const singles = singleGoals(range(items).map(() => random.between(1, 10)));
  const shared = distinct([...singles, ...scatteredGoals(random, items, items, 3)]);
  return () => shared;
});

/** Heirs agree on appraisals from 20 to 20,000, but each prizes three keepsakes at up to twice as much. */
export const estate = withoutRules((random, items) => {
  const appraisals = range(items).map(
    () => 10 * Math.round(2 * 10 ** random.between(0, 2) * (1 + 9 * random.fraction() ** 2)),
  );
  return () => {
    const values = [...appraisals];
    for (const item of random.subset(3, items)) values[item] += random.between(values[item] / 10, values[item]);
    return singleGoals(values);
  };
});

export const household = withoutRules((random, items) => {
  const singles = singleGoals(range(items).map(() => random.between(1, 10)));
  const shared = distinct([...singles, { cube: random.subset(2, items), weight: random.between(5, 10) }]);
  return () => shared;
});

/** Up to five packages, of which one counts. They share an item, and each is worth a little more than its parts. */
export const bids = withoutRules((random, items) => {
  const prices = range(items).map(() => random.between(10, 100));
  return () => {
    const anchor = random.between(0, items - 1);
    const size = random.between(1, 5);
    const offers = range(random.between(1, 5)).map(() => {
      const cube = [...new Set([anchor, ...random.subset(size - 1, items)])].sort((a, b) => a - b);
      const price = cube.reduce((sum, item) => sum + prices[item], 0);
      return { cube, weight: random.between(price, Math.round(1.5 * price)) };
    });
    const goals = distinct(offers);
    return goals.length > 1 ? goals.map((goal) => ({ ...goal, choice: 0 })) : goals;
  };
});

function withoutRules(maker: (...size: Parameters<Maker>) => (agent: number) => DrawnGoal[]): Maker {
  return (...size) => {
    const drawGoals = maker(...size);
    return { agent: (agent) => ({ goals: drawGoals(agent) }) };
  };
}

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
  return singleGoals(points);
}

/** Up to four neighbours on a ring of items. */
function runGoal(random: Random, items: number, start: number): DrawnGoal {
  const size = Math.min(items, random.between(1, 4));
  const cube = range(size).map((step) => (((start + step) % items) + items) % items);
  return { cube: cube.sort((a, b) => a - b), weight: random.between(5 * size, 20 * size) };
}

// The families whose items have seats. At any size, each has an allocation that obeys its rules.
import type { Limit, Range } from "../../auction/problem";
import type { Random } from "../../auction/random";
import { distinct, type Maker, range, singleGoals } from "./drawing";

/** Every project must run, with about an even part of the class. */
export const projects: Maker = (random, items, agents) => {
  const size = { least: Math.max(0, Math.floor(agents / items) - 1), most: Math.ceil(agents / items) + 1 };
  const limits = [{ least: 1, most: 1, items: null }];
  return {
    seats: range(items).map(() => size),
    agent: () => ({
      goals: favourites(random, 5, items).map((item, rank) => ({ cube: [item], weight: 5 - rank })),
      limits,
    }),
  };
};

/** Students rate up to 12 courses and take 2 to 5, of which four meet at each hour. Seats are a little short. */
export const courses: Maker = (random, items, agents) => {
  const hours = Math.ceil(items / 4);
  const atHour = range(hours).map((hour) => range(4).map((turn) => hour + turn * hours));
  const clashes = oneOfEach(atHour.map((together) => together.filter((item) => item < items)));
  const limitsByLoad = [2, 3, 4, 5].map((most) => [{ least: 0, most, items: null }, ...clashes]);
  const usualSize = (3 * agents) / items;
  return {
    seats: range(items).map(() => ({ least: 0, most: Math.ceil(usualSize * (0.5 + random.fraction())) })),
    agent: () => ({
      goals: favourites(random, random.between(6, 12), items).map((item) => ({
        cube: [item],
        weight: random.between(1, 8),
      })),
      limits: limitsByLoad[random.between(0, limitsByLoad.length - 1)],
    }),
  };
};

/** A yes weighs 3 and a maybe 1. Each reviewer has up to two conflicts, none with its papers in the rota. */
export const reviews: Maker = (random, items, agents) => {
  const perPaper = Math.min(3, agents);
  const load = evenLoad(perPaper * items, agents);
  const limits = [load];
  const isInRota = (agent: number, paper: number) => (agent + (agents - 1) * perPaper * paper) % agents < perPaper;
  return {
    seats: range(items).map(() => exactly(perPaper)),
    agent(agent) {
      const wanted = favourites(random, random.between(load.most, 3 * load.most), items);
      const conflicts = random.subset(random.between(0, 2), items);
      return {
        goals: wanted.map((paper) => ({ cube: [paper], weight: random.fraction() < 0.4 ? 3 : 1 })),
        forbidden: conflicts.filter((paper) => !wanted.includes(paper) && !isInRota(agent, paper)),
        limits,
      };
    },
  };
};

/** A fifth of the workers staff each shift. Each likes one time of day, and has a bonus for it on two days running. */
export const shifts: Maker = (random, items, agents) => {
  const perDay = Math.min(3, agents);
  const staff = Math.max(1, Math.floor(agents / 5));
  const days = range(Math.ceil(items / perDay)).map((day) =>
    range(Math.min(perDay, items - perDay * day)).map((time) => perDay * day + time),
  );
  const limits = [evenLoad(staff * items, agents), ...oneOfEach(days)];
  return {
    seats: range(items).map(() => exactly(staff)),
    agent() {
      const liked = random.between(0, Math.min(perDay, items) - 1);
      const values = range(items).map((shift) =>
        shift % perDay === liked ? random.between(3, 5) : Math.max(0, random.between(-2, 3)),
      );
      const runs = random
        .subset(2, days.length)
        .map((day) => ({ cube: [perDay * day + liked, perDay * (day + 1) + liked], weight: 3 }))
        .filter(({ cube }) => cube[1] < items);
      return { goals: distinct([...singleGoals(values), ...runs]), limits };
    },
  };
};

/** Distinct items, in the order of liking. The earlier an item is, the more agents pick it. */
function favourites(random: Random, count: number, items: number): number[] {
  const picked = new Set<number>();
  while (picked.size < Math.min(count, items)) {
    const place = random.fraction();
    picked.add(Math.floor((items * place * (1 + 2 * place)) / 3));
  }
  return [...picked];
}

function oneOfEach(groups: readonly number[][]): Limit[] {
  return groups.filter((items) => items.length > 1).map((items) => ({ least: 0, most: 1, items }));
}

/** Dealing the seats out in turn, as a rota does, stays within this. */
function evenLoad(seats: number, agents: number): Limit {
  return { least: Math.floor(seats / agents), most: Math.ceil(seats / agents) + 1, items: null };
}

function exactly(count: number): Range {
  return { least: count, most: count };
}

// Pools large enough for the LP, its cuts and its branching to do the work, against a dynamic programme.
import fc from "fast-check";
import { expect, test } from "vitest";
import { exhaust, searchPool } from "../../server/src/solver/cover/pool-search";
import { breakout } from "../../server/src/solver/heuristics/breakout";
import { allCovers, Pool, residueFloor } from "../../server/src/solver/kernel/index";
import { scatter } from "../../server/src/solver/kernel/numbers";
import { contextOf, patientBudget, problemOf, runs } from "./support";

/** With a modulus, a bundle loses nothing if the numbers of its items add up to a multiple of it. */
const pools = (items, columnsABidder, modulus) =>
  fc
    .record({
      seed: fc.noBias(fc.nat(1e6)),
      twins: fc.constantFrom([1, 1, 1, 1, 1], [3, 1, 1], [2, 3]),
      unserved: fc.nat(1),
      levels: fc.constantFrom(4, 1000),
    })
    .map(({ seed, twins, unserved, levels }) => {
      let draws = 1000 * seed;
      const draw = (below) => Math.floor(scatter(draws++) * below);
      const pool = new Pool(
        items,
        Float64Array.of(...Array(items).fill(1), unserved, ...twins),
        items + 1 + twins.length,
      );
      for (let item = 0; item < items; item++) pool.add(item, [], draw(levels) / levels);
      const isFree = (bundle) => bundle.reduce((sum, item) => sum + item + seed, 0) % modulus === 0;
      twins.forEach((_, bidder) => {
        const row = pool.firstBidder + bidder;
        pool.add(row, [items], draw(levels) / levels);
        pool.add(row, [], 1 + draw(levels) / levels);
        const bundles = Array.from({ length: columnsABidder }, () =>
          [...new Set(Array.from({ length: 3 + draw(2) }, () => draw(items)))].sort(),
        );
        for (const bundle of new Map(bundles.map((each) => [each.join(), each])).values())
          pool.add(row, bundle, isFree(bundle) ? 0 : (modulus ? 0.1 : 0) + draw(levels) / levels);
      });
      return pool;
    });

const realColumns = (pool) => Array.from({ length: pool.size }, (_, index) => pool.supply.length + index);

const rowsOf = ({ columns }, column) => [columns.lead(column), ...columns.rest(column, Infinity)];

/** A state is the set of items used, and above it the number of unserved agents. */
function leastLoss(pool) {
  const { items, supply, columns } = pool;
  const all = 2 ** items - 1;
  let losses = new Map([[0, 0]]);
  for (let lead = pool.firstBidder; lead < supply.length; lead++) {
    const options = realColumns(pool)
      .filter((column) => columns.lead(column) === lead)
      .map((column) => [columns.rest(column, Infinity).reduce((set, row) => set + 2 ** row, 0), columns.cost[column]]);
    for (let twin = 0; twin < supply[lead]; twin++) {
      const next = new Map();
      losses.forEach((loss, state) => {
        for (const [set, cost] of options)
          if (!(state & set) && !(next.get(state + set) <= loss + cost)) next.set(state + set, loss + cost);
      });
      losses = next;
    }
  }
  const unsold = (state) =>
    [...Array(items).keys()].reduce(
      (sum, item) => sum + ((state >> item) & 1 ? 0 : columns.cost[supply.length + item]),
      0,
    );
  return [...losses].reduce(
    (least, [state, loss]) =>
      (state & ~all) === supply[items] << items ? Math.min(least, loss + unsold(state)) : least,
    Infinity,
  );
}

/** Checks each cover that it is offered, and keeps the least loss. */
function goalFor(original, allowance) {
  const losses = new Map(
    realColumns(original).map((column) => [rowsOf(original, column).join(), original.columns.cost[column]]),
  );
  const goal = {
    best: Infinity,
    allowance: () => Math.min(allowance, goal.best - 1e-6),
    accept(bundles) {
      const left = [...original.supply];
      let loss = 0;
      for (const { bidder, bundle } of bundles) {
        const lead = original.firstBidder + bidder;
        for (const row of [lead, ...bundle]) left[row]--;
        loss += losses.get([lead, ...bundle].join());
      }
      expect(left.filter((amount, row) => amount < 0 || (amount > 0 && row >= original.items))).toEqual([]);
      for (let item = 0; item < original.items; item++)
        loss += left[item] * original.columns.cost[original.supply.length + item];
      goal.best = Math.min(goal.best, loss);
    },
    settleTie: () => false,
    givesUp: () => false,
  };
  return goal;
}

test("the branch and bound finds the least loss, even if the allowance only just admits it", () => {
  let nodes = 0;
  fc.assert(
    fc.property(pools(14, 250), fc.constantFrom(1e-6, 0.3, 10), (pool, slack) => {
      const least = leastLoss(pool);
      const [goal, context] = [goalFor(pool, least + slack), contextOf(problemOf(0, []))];
      searchPool(pool, goal, context);
      nodes += context.budget.nodes - 1;
      expect(goal.best).toBeCloseTo(least, 9);
    }),
    runs(20),
  );
  expect(nodes).toBeGreaterThan(10);
});

test("trying all covers finds the least loss, or that there is no cover", () => {
  fc.assert(
    fc.property(pools(12, 12), (pool) => {
      const goal = goalFor(pool, 100);
      const context = contextOf(problemOf(0, []));
      expect(exhaust(allCovers(pool, context.budget), goal, context, Infinity)).toBe(true);
      expect(goal.best).toBeCloseTo(leastLoss(pool), 9);
    }),
    runs(200),
  );
});

test.each([2, 3, 5])("no cover loses less than the floor from residues, modulo %i", (modulus) => {
  let reached = 0;
  fc.assert(
    fc.property(pools(12, 60, modulus), (pool) => {
      const [floor, least] = [residueFloor(pool, patientBudget()), leastLoss(pool)];
      expect(floor).toBeLessThanOrEqual(least);
      if (floor > 0) reached++;
    }),
    runs(40),
  );
  expect(reached).toBeGreaterThan(0);
});

test("the floor counts how many dear columns it takes to make up the residue", () => {
  // Two agents share eight items. Three items lose nothing, four lose 0.1 and five lose 0.3.
  const pool = new Pool(8, Float64Array.of(...Array(8).fill(1), 0, 2), 10);
  for (let item = 0; item < 8; item++) pool.add(item, [], 1);
  for (let set = 0; set < 256; set++) {
    const bundle = [...Array(8).keys()].filter((item) => (set >> item) & 1);
    const loss = { 3: 0, 4: 0.1, 5: 0.3 }[bundle.length];
    if (loss !== undefined) pool.add(pool.firstBidder, bundle, loss);
  }
  expect(leastLoss(pool)).toBeCloseTo(0.2, 9);
  expect(residueFloor(pool, patientBudget())).toBeCloseTo(0.2, 9);
});

test("the breakout method offers only true covers", () => {
  fc.assert(
    fc.property(pools(20, 40), (pool) => {
      const goal = goalFor(pool, 100);
      breakout.prepare(contextOf(problemOf(0, []))).run({ pool, scale: 1, goal, work: 1e6, repair: () => {} });
      expect(goal.best).toBeLessThan(100);
    }),
    runs(20),
  );
});

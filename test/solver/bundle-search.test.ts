import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { isZero, logarithm, compare } from "../../server/src/auction/decimal";
import { fitsLimits } from "../../server/src/auction/rules";
import { worth } from "../../server/src/auction/valuation";
import { SCRIPTED } from "../../server/src/solver/core/kernel";
import { BundleList } from "../../server/src/solver/kernel/pricing/bundle-list";
import { BundleSearch } from "../../server/src/solver/kernel/pricing/bundle-search";
import { tablesOf } from "../../server/src/solver/kernel/pricing/goal-table";
import { biddersOf } from "../../server/src/solver/model/tape";
import { marketOf, partsOf, patientBudget, priceLists, problemOf, problems, runs, subsets } from "./support";

/** Every allowed bundle with some worth, and whether each of its items adds to that. */
function bundlesOf({ items, agents: [{ goals, limits, entitlement }] }, prices) {
  return subsets(items.length).flatMap((bundle) => {
    const utility = worth(goals, bundle);
    if (isZero(utility) || !fitsLimits(limits, bundle)) return [];
    const isMinimal = bundle.every((_, index) => compare(worth(goals, bundle.toSpliced(index, 1)), utility) < 0);
    const profit = bundle.reduce((rest, item) => rest - prices[item], entitlement * logarithm(utility));
    return [{ name: bundle.join(), profit, isMinimal }];
  });
}

const bestOf = (bundles) => Math.max(...bundles.map(({ profit }) => profit));

describe.each([
  ["the search", BundleSearch, 8],
  ["the list", BundleList, 6],
])("%s", (_, Pricer, items) => {
  const cases = fc.tuple(partsOf(problems({ agents: 1, items })), priceLists(items)).map(([problem, prices]) => {
    const [table] = tablesOf(biddersOf(SCRIPTED, marketOf(problem)), patientBudget());
    table.setPrices(prices);
    return { problem, pricer: new Pricer(table, patientBudget()), bundles: bundlesOf(problem, prices) };
  });

  test("lists each bundle that reaches the floor and has no idle item, once and with its profit", () => {
    fc.assert(
      fc.property(cases, fc.constantFrom(1e-7, 0.0123, 0.234, 1.567), ({ problem, pricer, bundles }, margin) => {
        const floor = bestOf(bundles) - margin;
        const listed = new Map();
        const visit = (bundle, _, profit) => {
          const name = bundle.toSorted((a, b) => a - b).join();
          expect(listed.has(name)).toBe(false);
          listed.set(name, profit);
          return floor;
        };
        pricer.list(floor, Infinity, false, { visit });
        const reaching = new Map(bundles.filter(({ profit }) => profit >= floor).map((each) => [each.name, each]));
        expect([...reaching.values()].filter(({ name, isMinimal }) => isMinimal && !listed.has(name))).toEqual([]);
        // Between equal alternatives, a bundle may hold the items of the one that counts and still do without them.
        const mayIdle = problem.agents[0].goals.some(({ choice }) => choice !== undefined);
        for (const [name, profit] of listed) {
          expect(profit).toBeCloseTo(reaching.get(name).profit, 9);
          expect(mayIdle || reaching.get(name).isMinimal).toBe(true);
        }
      }),
      runs(500),
    );
  });

  test("climbs to the best profit, which the quick bound never understates", () => {
    fc.assert(
      fc.property(cases, ({ problem, pricer, bundles }) => {
        let best = -Infinity;
        const hasGroups = problem.agents[0].limits.some(({ items }) => items);
        pricer.list(-Infinity, Infinity, !hasGroups, { visit: (_, __, profit) => (best = profit) + 1e-11 });
        expect(best).toBeCloseTo(bestOf(bundles), 9);
        expect(pricer.quickBound()).toBeGreaterThanOrEqual(bestOf(bundles) - 1e-11);
      }),
      runs(500),
    );
  });
});

test("a bundle of thousands of items is no deeper than the search can go", () => {
  const count = 9000;
  const goals = Array.from({ length: count }, (_, item) => [[item], 1]);
  const pairs = Array.from({ length: 50 }, (_, pair) => [[2 * pair, 2 * pair + 1], 1]);
  const [table] = tablesOf(biddersOf(SCRIPTED, marketOf(problemOf(count, [[...goals, ...pairs]]))), patientBudget());
  table.setPrices(new Float64Array(count));
  let best = -Infinity;
  // The floor stays down until all are taken, so that the search takes them one by one.
  const visit = (bundle, _, profit) => ((best = profit), bundle.length < count ? -Infinity : Infinity);
  new BundleSearch(table, patientBudget()).list(-Infinity, Infinity, false, { visit });
  expect(best).toBeCloseTo(Math.log(count + 50), 9);
});

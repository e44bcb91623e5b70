import fc from "fast-check";
import { expect, test } from "vitest";
import { BundleSearch } from "../../server/src/solver/prices/bundle-search";
import { GoalTable } from "../../server/src/solver/prices/goal-table";
import { marketOf, patientWatch, priceLists, problems, runs } from "./support";

const ITEMS = 9;
const cases = fc.tuple(problems({ agents: 1, items: ITEMS }), priceLists(ITEMS)).map(([problem, prices]) => {
  const [bidder] = marketOf(problem).bidders;
  const table = new GoalTable(bidder);
  table.setPrices(prices);
  return { search: new BundleSearch(table, patientWatch()), bundles: usefulBundles(bidder, prices) };
});

function usefulBundles({ goals, base, capacity, entitlement }, prices) {
  return Array.from({ length: 2 ** ITEMS }, (_, set) =>
    [...Array(ITEMS).keys()].filter((item) => (set >> item) & 1),
  ).flatMap((bundle) => {
    const met = goals.filter(({ cube }) => cube.every((item) => bundle.includes(item)));
    const utility = met.reduce((sum, { weight }) => sum + weight, base);
    const isUseful = bundle.every((item) => met.some(({ cube }) => cube.includes(item)));
    const profit = bundle.reduce((rest, item) => rest - prices[item], entitlement * Math.log(utility));
    return isUseful && utility > 0 && bundle.length <= capacity ? [{ name: bundle.join(), profit }] : [];
  });
}

const bestOf = (bundles) => Math.max(...bundles.map(({ profit }) => profit));

test("lists exactly the bundles that reach the floor, each once", () => {
  fc.assert(
    fc.property(cases, fc.constantFrom(1e-7, 0.0123, 0.234, 1.567), ({ search, bundles }, margin) => {
      const floor = bestOf(bundles) - margin;
      const listed = [];
      search.list(floor, Infinity, (bundle) => {
        listed.push(bundle.sort((a, b) => a - b).join());
        return floor;
      });
      expect(listed.sort()).toEqual(
        bundles
          .filter(({ profit }) => profit >= floor)
          .map(({ name }) => name)
          .sort(),
      );
    }),
    runs(600),
  );
});

test("climbs to the best profit, which the quick bound never understates", () => {
  fc.assert(
    fc.property(cases, ({ search, bundles }) => {
      let best = -Infinity;
      search.climb(-Infinity, Infinity, (_, __, profit) => (best = profit) + 1e-11);
      expect(best).toBeCloseTo(bestOf(bundles), 9);
      expect(search.quickBound()).toBeGreaterThanOrEqual(bestOf(bundles) - 1e-11);
    }),
    runs(600),
  );
});

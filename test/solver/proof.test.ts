// Each stage of the proof by itself, with no local search whose lucky guess could hide a wrong bound.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { logarithm } from "../../server/src/auction/decimal";
import { obeysRules } from "../../server/src/auction/rules";
import { Schedule } from "../../server/src/solver/heuristics/schedule";
import { compareWelfare } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import { fractionsOf } from "../../server/src/solver/model/fractions";
import { openMarket } from "../../server/src/solver/model/market";
import { residueFloor } from "../../server/src/solver/kernel/cover/residues";
import { divisiblePrices } from "../../server/src/solver/kernel/master/divisible";
import { Lagrangian } from "../../server/src/solver/pricing/lagrangian";
import { BranchAndPrice } from "../../server/src/solver/engines/unit-supply/branch-and-price";
import { ColumnGeneration } from "../../server/src/solver/master/column-generation";
import { serveMost } from "../../server/src/solver/engines/unit-supply/serve";
import { Cutoff } from "../../server/src/solver/core/cutoff";
import { ColumnEnumeration } from "../../server/src/solver/enumeration/column-enumeration";
import { searchPool } from "../../server/src/solver/cover/pool-search";
import { Leftovers } from "../../server/src/solver/enumeration/leftovers";
import { acceptInto, listBundles } from "../../server/src/solver/enumeration/market-pool";
import {
  additive,
  allocations,
  bruteForce,
  bySubsets,
  contextOf,
  marketOf,
  partsOf,
  priceLists,
  problems,
  runs,
  welfareOf,
} from "./support";

vi.mock("../../server/src/solver/kernel/cover/residues", { spy: true });

const parts = partsOf(problems());

/** Items of two or three kinds, and agents of which some are twins. */
const symmetric = partsOf(
  fc
    .tuple(
      fc.array(fc.nat(2), { minLength: 5, maxLength: 6 }),
      fc.array(fc.array(fc.nat(7), { minLength: 3, maxLength: 3 }), { minLength: 2, maxLength: 2 }),
      fc.array(fc.nat(1), { minLength: 3, maxLength: 3 }),
    )
    .map(([kinds, tastes, agents]) => additive(agents.map((taste) => kinds.map((kind) => tastes[taste][kind])))),
);

function served(problem) {
  const context = contextOf(problem);
  const [market, heuristics] = [openMarket(context), new Schedule(context)];
  serveMost(context, market, heuristics);
  return { context, incumbent: context.incumbent, market, heuristics };
}

test("serves as many agents as any allocation", () => {
  fc.assert(
    fc.property(partsOf(problems({ agents: 6, items: 4 })), (problem) => {
      expect(served(problem).incumbent.served).toBe(bruteForce(problem).served);
    }),
    runs(200),
  );
});

test("any prices bound the optimum", () => {
  fc.assert(
    fc.property(parts, priceLists(6), fc.integer({ min: -5, max: 5 }), (problem, itemPrices, placePrice) => {
      const optimum = bruteForce(problem);
      const { context, market } = served(problem);
      const pricing = new Lagrangian(context, market, problem.agents.length - optimum.served);
      const prices = Float64Array.of(...itemPrices.slice(0, problem.items.length), placePrice);
      const value = pricing.pricing.exact(prices, new Float64Array(market.bidders.length).fill(-Infinity), false);
      expect(value).toBeGreaterThanOrEqual(logarithm(optimum.servedProduct));
      expect(pricing.quick(prices).value).toBeGreaterThanOrEqual(logarithm(optimum.servedProduct));
    }),
    runs(200),
  );
});

test("no better allocation falls short of the cutoff", () => {
  fc.assert(
    fc.property(partsOf(problems({ agents: 3, items: 4 })), (problem) => {
      const { context, incumbent } = served(problem);
      const least = new Cutoff(context).least();
      const better = [...allocations(problem)]
        .map((each) => welfareOf(problem, each))
        .filter((each) => compareWelfare(each, welfareOf(problem, incumbent.allocation)) > 0);
      expect(better.filter(({ servedProduct }) => logarithm(servedProduct) < least)).toEqual([]);
    }),
    runs(300),
  );
});

const ONLY_BRANCHING = { root: 0, branch: 0 };
const LISTS_IN_BRANCHES = { ...ONLY_BRANCHING, branch: 30 };

test.each([
  ["enumeration", parts, undefined],
  ["branching alone", parts, ONLY_BRANCHING],
  ["enumeration within branches", parts, LISTS_IN_BRANCHES],
  ["branching on identical agents and items", symmetric, ONLY_BRANCHING],
])("%s reaches the optimum, or states how far it may be", (_, arbitrary, patience) => {
  fc.assert(
    fc.property(arbitrary, (problem) => {
      const { context, incumbent, market, heuristics } = served(problem);
      const proof = new BranchAndPrice(context, market, heuristics, patience);
      proof.run();
      const optimum = bruteForce(problem);
      expect(obeysRules(problem, incumbent.allocation)).toBe(true);
      expect(proof.room()).toBeLessThan(1e-9 * incumbent.entitlements);
      if (proof.room() === 0) expect(compareWelfare(welfareOf(problem, incumbent.allocation), optimum)).toBe(0);
      else expect(incumbent.value + proof.room()).toBeGreaterThanOrEqual(logarithm(optimum.servedProduct));
    }),
    runs(200),
  );
});

test("cuts lower the bound, never past the optimum, and enumeration from there finds it", () => {
  let lowered = 0;
  const requests = fc.record({
    family: fc.constantFrom("sparse", "dense", "regions", "packages", "twins"),
    agents: fc.integer({ min: 3, max: 7 }),
    items: fc.constant(12),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(partsOf(fc.noBias(requests).map(generate)), (problem) => {
      const { context, incumbent, market, heuristics } = served(problem);
      const lower = () => {};
      const cutoff = new Cutoff(context);
      const pricing = new Lagrangian(context, market, problem.agents.length - incumbent.served);
      const generation = new ColumnGeneration(
        pricing,
        new Float64Array(problem.items.length + 1).fill(0.5),
        cutoff,
        lower,
      );
      const before = generation.bound.value;
      generation.strengthen();
      if (generation.bound.value < before - 1e-3) lowered++;
      const optimum = bySubsets(problem).value;
      expect(generation.bound.value).toBeGreaterThan(optimum - 1e-10);
      expect(new ColumnEnumeration(generation, cutoff, { work: 0, lower, heuristics }).run(1000)).toBe(true);
      expect(incumbent.value).toBeCloseTo(optimum, 9);
    }),
    runs(100),
  );
  expect(lowered).toBeGreaterThan(20);
});

test("a pool that stops short of the gap, and the leftovers for the rest, find the optimum between them", () => {
  let needed = 0;
  const generated = fc.record({
    family: fc.constantFrom("sparse", "dense", "packages", "twins"),
    agents: fc.integer({ min: 2, max: 5 }),
    items: fc.constant(7),
    seed: fc.nat(),
  });
  const suited = partsOf(fc.oneof(fc.noBias(generated).map(generate), problems())).filter((problem) =>
    contextOf(problem).techniques.isOn("leftovers"),
  );
  fc.assert(
    fc.property(suited, priceLists(7), fc.constantFrom(0.2, 0.35, 0.5), (problem, itemPrices, part) => {
      const { context, incumbent, market } = served(problem);
      const optimum = bruteForce(problem);
      const lagrangian = new Lagrangian(context, market, problem.agents.length - optimum.served);
      const prices = Float64Array.of(...itemPrices.slice(0, problem.items.length), 0);
      const value = lagrangian.pricing.exact(prices, new Float64Array(market.bidders.length).fill(-Infinity), false);
      const margin = value - logarithm(optimum.servedProduct) + 1e-7;
      const pool = listBundles(
        lagrangian,
        { prices, profits: lagrangian.pricing.profits },
        (1 - part) * margin,
        Infinity,
      );
      const never = () => false;
      const accept = acceptInto(context, market);
      searchPool(pool, { allowance: () => margin, accept, settleTie: never, givesUp: never }, context);
      const isOptimal = () => compareWelfare(welfareOf(problem, incumbent.allocation), optimum) === 0;
      if (!isOptimal()) needed++;
      new Leftovers(lagrangian).search(pool, part * margin);
      expect(isOptimal()).toBe(true);
    }),
    runs(300),
  );
  expect(needed).toBeGreaterThan(15);
});

test("enumeration with floors from residues finds the optimum", () => {
  const row = fc.array(fc.constantFrom(2, 3, 4), { minLength: 11, maxLength: 11 });
  fc.assert(
    fc.property(fc.noBias(fc.array(row, { minLength: 5, maxLength: 7 })).map(additive), (problem) => {
      const { context, incumbent, market, heuristics } = served(problem);
      const ceilings = [];
      const lower = (ceiling) => ceilings.push(Math.max(ceiling, incumbent.value));
      const cutoff = new Cutoff(context);
      const pricing = new Lagrangian(context, market, 0);
      const generation = new ColumnGeneration(pricing, new Float64Array(12).fill(0.5), cutoff, lower);
      // So much work is said to be done already that floors are looked for from the start.
      expect(new ColumnEnumeration(generation, cutoff, { work: 3e7, lower, heuristics }).run(1000)).toBe(true);
      const optimum = bySubsets(problem).value;
      expect(incumbent.value).toBeCloseTo(optimum, 9);
      expect(Math.min(...ceilings)).toBeGreaterThan(optimum - 1e-10);
    }),
    runs(150),
  );
  expect(vi.mocked(residueFloor).mock.results.filter(({ value }) => value > 0).length).toBeGreaterThan(8);
});

test("the divisible market's prices are those at which each agent spends its entitlement", () => {
  const problem = additive([
    [300, 300, 100, 100],
    [100, 100, 200, 200],
  ]);
  const pricing = new Lagrangian(contextOf(problem), marketOf(problem), 0);
  const { prices, shares } = divisiblePrices(pricing.pricing, new Float64Array(5).fill(1));
  expect(fractionsOf(shares).map(({ bundle }) => bundle.sort())).toEqual([
    [0, 1],
    [2, 3],
  ]);
  expect(pricing.quick(prices).value).toBeCloseTo(Math.log(600 * 400), 9);
});

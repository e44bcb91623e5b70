// Each stage of the proof by itself, with no local search whose lucky guess could hide a wrong bound.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { logarithm } from "../../server/src/auction/decimal";
import { compareWelfare } from "../../server/src/auction/welfare";
import { generate } from "../../server/src/formats/generate";
import { openMarket } from "../../server/src/solver/market/market";
import { residueFloor } from "../../server/src/solver/pool/residues";
import { divisiblePrices } from "../../server/src/solver/prices/divisible";
import { Pricing } from "../../server/src/solver/prices/pricing";
import { Proof } from "../../server/src/solver/prices/proof";
import { Relaxation } from "../../server/src/solver/prices/relaxation";
import { serveMost } from "../../server/src/solver/prices/serve";
import { Target } from "../../server/src/solver/prices/target";
import { Widening } from "../../server/src/solver/prices/widening";
import {
  additive,
  allocations,
  bruteForce,
  bySubsets,
  emptyIncumbent,
  marketOf,
  obeysRules,
  partsOf,
  patientWatch,
  priceLists,
  problems,
  runs,
  welfareOf,
} from "./support";

vi.mock("../../server/src/solver/pool/residues", { spy: true });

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
  const incumbent = emptyIncumbent(problem);
  const market = openMarket(problem, incumbent.weights);
  serveMost(problem, market, incumbent, patientWatch(), () => {});
  return { incumbent, market };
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
      const { incumbent, market } = served(problem);
      const pricing = new Pricing(market, problem.agents.length - optimum.served, incumbent.margin, patientWatch());
      const prices = Float64Array.of(...itemPrices.slice(0, problem.items.length), placePrice);
      const { value } = pricing.exact(
        prices,
        () => -Infinity,
        () => {},
      );
      expect(value).toBeGreaterThanOrEqual(logarithm(optimum.servedProduct));
      expect(pricing.quick(prices).value).toBeGreaterThanOrEqual(logarithm(optimum.servedProduct));
    }),
    runs(200),
  );
});

test("no better allocation falls short of the target", () => {
  fc.assert(
    fc.property(partsOf(problems({ agents: 3, items: 4 })), (problem) => {
      const { incumbent, market } = served(problem);
      const least = new Target(problem, market, incumbent, patientWatch()).least();
      const better = [...allocations(problem)]
        .map((each) => welfareOf(problem, each))
        .filter((each) => compareWelfare(each, incumbent.welfare()) > 0);
      expect(better.filter(({ servedProduct }) => logarithm(servedProduct) < least)).toEqual([]);
    }),
    runs(300),
  );
});

const ONLY_BRANCHING = { root: 0, dive: 0, retry: 0, branch: 0 };
const LISTS_IN_BRANCHES = { ...ONLY_BRANCHING, branch: 30 };

test.each([
  ["widening", parts, undefined],
  ["branching alone", parts, ONLY_BRANCHING],
  ["widening within branches", parts, LISTS_IN_BRANCHES],
  ["branching on identical agents and items", symmetric, ONLY_BRANCHING],
])("%s reaches the optimum, or states how far it may be", (_, arbitrary, patience) => {
  fc.assert(
    fc.property(arbitrary, (problem) => {
      const { incumbent, market } = served(problem);
      const proof = new Proof(problem, market, incumbent, { improve: () => {} }, patientWatch(), patience);
      proof.run();
      const optimum = bruteForce(problem);
      expect(obeysRules(problem, incumbent.allocation)).toBe(true);
      expect(proof.room()).toBeLessThan(1e-9 * incumbent.shares);
      if (proof.room() === 0) expect(compareWelfare(incumbent.welfare(), optimum)).toBe(0);
      else expect(incumbent.value + proof.room()).toBeGreaterThanOrEqual(logarithm(optimum.servedProduct));
    }),
    runs(200),
  );
});

test("tokens lower the bound, never past the optimum, and widening from there finds it", () => {
  let lowered = 0;
  const requests = fc.record({
    family: fc.constantFrom("sparse", "dense", "regions", "packages", "twins"),
    agents: fc.integer({ min: 3, max: 7 }),
    items: fc.constant(12),
    seed: fc.nat(),
  });
  fc.assert(
    fc.property(partsOf(fc.noBias(requests).map(generate)), (problem) => {
      const { incumbent, market } = served(problem);
      const [watch, lower] = [patientWatch(), () => {}];
      const target = new Target(problem, market, incumbent, watch);
      const pricing = new Pricing(market, problem.agents.length - incumbent.served, incumbent.margin, watch);
      const relaxation = new Relaxation(pricing, new Float64Array(problem.items.length + 1).fill(0.5), target, lower);
      const before = relaxation.bound.value;
      relaxation.strengthen();
      if (relaxation.bound.value < before - 1e-3) lowered++;
      const optimum = bySubsets(problem).value;
      expect(relaxation.bound.value).toBeGreaterThan(optimum - 1e-10);
      expect(new Widening(relaxation, target, { patience: 1000, work: 0, lower, improve: () => {} }).run()).toBe(true);
      expect(incumbent.value).toBeCloseTo(optimum, 9);
    }),
    runs(100),
  );
  expect(lowered).toBeGreaterThan(20);
});

test("widening with floors from residues finds the optimum", () => {
  const row = fc.array(fc.constantFrom(2, 3, 4), { minLength: 11, maxLength: 11 });
  fc.assert(
    fc.property(fc.noBias(fc.array(row, { minLength: 5, maxLength: 7 })).map(additive), (problem) => {
      const { incumbent, market } = served(problem);
      const [watch, ceilings] = [patientWatch(), []];
      const lower = (ceiling) => ceilings.push(Math.max(ceiling, incumbent.value));
      const target = new Target(problem, market, incumbent, watch);
      const pricing = new Pricing(market, 0, incumbent.margin, watch);
      const relaxation = new Relaxation(pricing, new Float64Array(12).fill(0.5), target, lower);
      // So much work is said to be done already that floors are looked for from the start.
      expect(new Widening(relaxation, target, { patience: 1000, work: 3e7, lower, improve: () => {} }).run()).toBe(
        true,
      );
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
  const pricing = new Pricing(marketOf(problem), 0, 0, patientWatch());
  const { prices, shares } = divisiblePrices(pricing, new Float64Array(5).fill(1));
  expect(shares.map(({ bundle }) => bundle.sort())).toEqual([
    [0, 1],
    [2, 3],
  ]);
  expect(pricing.quick(prices).value).toBeCloseTo(Math.log(600 * 400), 9);
});

// The branch and cut for a few agents. It starts from an allocation that serves everyone and knows nothing of the weights.
import fc from "fast-check";
import { expect, test } from "vitest";
import { logarithm, whole } from "../../server/src/auction/decimal";
import { generate } from "../../server/src/formats/generate";
import { CompactSearch } from "../../server/src/solver/engines/few-agents/compact-search";
import { estateOf } from "../../server/src/solver/engines/few-agents/estate";
import { tangledItems } from "../../server/src/solver/engines/few-agents/tangle";
import { withRules } from "../bench/solver/cases";
import { tangledHousehold } from "../bench/solver/households";
import { entangled } from "./estates";
import {
  bruteForce,
  contextOf,
  expectOptimal,
  FEW_AGENTS,
  HEURISTICS,
  problems,
  runs,
  solve,
  welfareOf,
} from "./support";

function started(problem, without) {
  const context = contextOf(problem, without);
  const flat = (agent) => ({ ...agent, goals: agent.goals.map((goal) => ({ ...goal, weight: whole(1) })) });
  const first = solve({ ...problem, agents: problem.agents.map(flat) }, "auto", {
    without: FEW_AGENTS,
    explains: false,
  });
  context.incumbent.offer(first.allocation);
  const estate = estateOf(problem, tangledItems(problem));
  const suits = estate && context.incumbent.served === problem.agents.length;
  return { ...context, search: suits ? new CompactSearch(context, estate) : undefined };
}

const households = (items) => fc.noBias(fc.nat()).map((seed) => entangled(seed, items));
const valueOf = ({ servedProduct }) => logarithm(servedProduct);

test.each([
  ["any rules", problems({ seats: true }), 500],
  ["households", households(6), 200],
])("with %s, its room covers the brute-force optimum after each node, and it proves that", (_, drawn, count) => {
  let searched = 0;
  fc.assert(
    fc.property(drawn, fc.constantFrom(HEURISTICS, []), (problem, without) => {
      const { search, incumbent } = started(problem, without);
      if (!search) return;
      searched++;
      const optimum = valueOf(bruteForce(problem));
      do expect(incumbent.value + search.room()).toBeGreaterThan(optimum - 1e-10);
      while (!search.run(search.work));
      const gap = search.room() / incumbent.entitlements;
      expectOptimal(problem, { status: "optimal", obeysRules: true, allocation: incumbent.allocation, gap }, true);
    }),
    runs(count),
  );
  expect(searched).toBeGreaterThan(count / 10);
});

test("it agrees with the general engines on longer bundles, and polishing finds allocations", () => {
  let polished = 0;
  fc.assert(
    fc.property(households(12), fc.constantFrom(HEURISTICS, []), (problem, without) => {
      const { search, incumbent, techniques } = started(problem, without);
      if (!search) return;
      expect(search.run(Infinity)).toBe(true);
      const { allocation } = solve(problem, "auto", { without: FEW_AGENTS });
      expect(incumbent.value).toBeCloseTo(valueOf(welfareOf(problem, allocation)), 7);
      polished += techniques.accounts.polishing?.wins ?? 0;
    }),
    runs(100),
  );
  expect(polished).toBeGreaterThan(10);
});

test("two heirs with 99 items, sets, alternatives and group limits get the optimum that CBC proves", () => {
  const { problem } = tangledHousehold(42);
  const { status, allocation, techniques } = solve(problem);
  expect([status, techniques["compact-search"].wins]).toEqual(["optimal", 1]);
  const entitlements = problem.agents[0].entitlement + problem.agents[1].entitlement;
  expect(Math.exp(valueOf(welfareOf(problem, allocation)) / entitlements)).toBeCloseTo(517, 9);
});

test("it is not started where limits leave so few bundles that the general engine is done at once", () => {
  for (const seed of [1, 2, 3, 4]) {
    const { status, techniques } = solve(withRules(generate({ family: "thesis", agents: 8, items: 30, seed })));
    expect([status, techniques["compact-search"]]).toEqual(["optimal", undefined]);
  }
});

// The heuristics prove nothing, but what they offer must obey the rules, and their books must be right.
import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { NOBODY } from "../../server/src/auction/allocation";
import { toNumber } from "../../server/src/auction/decimal";
import { obeysRules } from "../../server/src/auction/rules";
import { utilities } from "../../server/src/auction/valuation";
import { generate } from "../../server/src/formats/generate";
import { bundlesOf } from "../../server/src/solver/core/incumbent";
import { Annealing } from "../../server/src/solver/heuristics/annealing";
import { Holdings } from "../../server/src/solver/kernel/heuristics/holdings";
import { agentsOf } from "../../server/src/solver/model/tape";
import { Schedule } from "../../server/src/solver/heuristics/schedule";
import { additive, bySubsets, contextOf, partsOf, patientBudget, problems, runs } from "./support";

test("after any moves, each stake is what its item adds to the agent", () => {
  const moves = fc.array(fc.tuple(fc.nat(7), fc.integer({ min: NOBODY, max: 2 })), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(fc.nat(), moves, (seed, moves) => {
      const problem = generate({ family: "dense", agents: 3, items: 8, seed });
      const holdings = new Holdings(agentsOf(contextOf(problem)), patientBudget());
      for (const [item, agent] of moves) holdings.move(item, holdings.wishOf(agent, item));
      const owners = holdings.owners(holdings.granted);
      expect([...holdings.utilities]).toEqual(utilities(problem, bundlesOf(problem, owners)).map(toNumber));
      const utility = (agent, item, owner) =>
        toNumber(utilities(problem, bundlesOf(problem, owners.with(item, owner)))[agent]);
      const added = [...holdings.itemOf].map((item, wish) => {
        const agent = holdings.agentOf[wish];
        return utility(agent, item, agent) - utility(agent, item, NOBODY);
      });
      expect([...holdings.stakes]).toEqual(added);
    }),
    runs(100),
  );
});

test("turns, the local search and annealing keep to the limits by themselves", () => {
  const heuristics = [
    (context) => new Schedule(context).run("start", undefined),
    (context) => new Schedule(context).run("candidate", context.incumbent.owners()),
    (context) => new Annealing(context, 20_000).run(),
  ];
  const supported = partsOf(problems()).filter((problem) => contextOf(problem, []).techniques.isOn("annealing"));
  fc.assert(
    fc.property(supported, fc.constantFrom(...heuristics), (problem, run) => {
      const context = contextOf(problem, []);
      const offer = vi.spyOn(context.incumbent, "offer");
      run(context);
      expect(offer.mock.calls.filter(([allocation]) => !obeysRules(problem, allocation))).toEqual([]);
      expect(context.incumbent.served).toBeGreaterThan(0);
    }),
    runs(600),
  );
});

test("annealing reaches optima that the local search misses", () => {
  const hits = { searched: 0, annealed: 0 };
  for (let seed = 1; seed <= 20; seed++) {
    const problem = generate({ family: "dense", agents: 4, items: 12, seed });
    const context = contextOf(problem, []);
    const { incumbent } = context;
    const optimum = bySubsets(problem).value - 1e-9;
    new Schedule(context).run("candidate", incumbent.owners());
    if (incumbent.value >= optimum) hits.searched++;
    new Annealing(context, 2e6).run();
    if (incumbent.value >= optimum) hits.annealed++;
  }
  expect(hits.searched).toBeLessThan(10);
  expect(hits.annealed).toBeGreaterThan(15);
});

test("annealing runs at a checkpoint once it is due, and its work is counted only in its own account", () => {
  const context = contextOf(generate({ family: "dense", agents: 4, items: 12, seed: 1 }), []);
  const { budget, techniques } = context;
  const schedule = new Schedule(context);
  schedule.run("checkpoint", undefined);
  expect(techniques.accounts).toEqual({});
  budget.spend(1e8);
  for (let times = 0; times < 2; times++) schedule.run("checkpoint", undefined);
  expect([budget.work, techniques.accounts.annealing]).toMatchObject([1e8, { calls: 1, wins: 1 }]);
  expect(techniques.accounts.annealing.work).toBeGreaterThan(1e6);
});

test("the packing search serves the agent whom a search that always heeds the weights misses", () => {
  const context = contextOf(generate({ family: "packages", agents: 80, items: 200, seed: 1 }), []);
  const schedule = new Schedule(context);
  for (let run = 0; run < 5 && context.incumbent.served < 71; run++) {
    context.budget.spend(1e10);
    schedule.run("checkpoint", undefined);
  }
  expect(context.incumbent.served).toBe(71);
});

test("a cyclic exchange makes the trade among three that no two would make", () => {
  const problem = additive([
    [5, 6, 1],
    [1, 5, 6],
    [6, 1, 5],
  ]);
  const context = contextOf(problem, []);
  const schedule = new Schedule(context);
  schedule.run("candidate", [0, 1, 2]);
  expect(context.incumbent.owners()).toEqual([0, 1, 2]);
  schedule.run("prices", { prices: new Float64Array(4).fill(1), profits: [1, 1, 1], wantsMore: () => false });
  expect(context.incumbent.owners()).toEqual([2, 0, 1]);
});

// The heuristics prove nothing, but what they offer must obey the rules, and their books must be right.
import fc from "fast-check";
import { expect, test } from "vitest";
import { NOBODY, utilities } from "../../server/src/auction/owners";
import { toNumber } from "../../server/src/auction/decimal";
import { generate } from "../../server/src/formats/generate";
import { Annealing } from "../../server/src/solver/heuristics/annealing";
import { Holdings } from "../../server/src/solver/heuristics/holdings";
import { LocalSearch } from "../../server/src/solver/heuristics/local-search";
import { bySubsets, emptyIncumbent, obeysRules, partsOf, patientWatch, problems, runs } from "./support";

test("after any moves, each stake is what its item adds to the agent", () => {
  const moves = fc.array(fc.tuple(fc.nat(7), fc.integer({ min: NOBODY, max: 2 })), { maxLength: 40, size: "max" });
  fc.assert(
    fc.property(fc.nat(), moves, (seed, moves) => {
      const problem = generate({ family: "dense", agents: 3, items: 8, seed });
      const holdings = new Holdings(problem, emptyIncumbent(problem).weights, patientWatch());
      for (const [item, agent] of moves) holdings.move(item, holdings.wishOf(agent, item));
      const owners = holdings.allocation();
      expect([...holdings.utilities]).toEqual(utilities(problem, owners).map(toNumber));
      const utility = (agent, item, owner) => toNumber(utilities(problem, owners.with(item, owner))[agent]);
      const added = [...holdings.itemOf].map((item, wish) => {
        const agent = holdings.agentOf[wish];
        return utility(agent, item, agent) - utility(agent, item, NOBODY);
      });
      expect([...holdings.stakes]).toEqual(added);
    }),
    runs(100),
  );
});

test("the local search and annealing keep to the limits", () => {
  fc.assert(
    fc.property(partsOf(problems()), (problem) => {
      const [searched, annealed] = [emptyIncumbent(problem), emptyIncumbent(problem)];
      new LocalSearch(problem, searched, patientWatch()).improve(searched.allocation);
      new Annealing(problem, annealed, patientWatch()).run(20_000);
      for (const { allocation, served } of [searched, annealed]) {
        expect(obeysRules(problem, allocation)).toBe(true);
        expect(served).toBeGreaterThan(0);
      }
    }),
    runs(300),
  );
});

test("annealing reaches optima that the local search misses", () => {
  const hits = { searched: 0, annealed: 0 };
  for (let seed = 1; seed <= 20; seed++) {
    const problem = generate({ family: "dense", agents: 4, items: 12, seed });
    const incumbent = emptyIncumbent(problem);
    const optimum = bySubsets(problem).value - 1e-9;
    new LocalSearch(problem, incumbent, patientWatch()).improve(incumbent.allocation);
    if (incumbent.value >= optimum) hits.searched++;
    new Annealing(problem, incumbent, patientWatch()).run(2e6);
    if (incumbent.value >= optimum) hits.annealed++;
  }
  expect(hits.searched).toBeLessThan(10);
  expect(hits.annealed).toBeGreaterThan(15);
});

test("a task aside runs once when it is due, and its work is not counted", () => {
  const watch = patientWatch();
  const seen = [];
  watch.at(500_000, () => {
    seen.push(watch.work);
    watch.spend(1e7);
  });
  for (let step = 0; step < 10; step++) watch.spend(100_000);
  expect([seen, watch.work]).toEqual([[500_000], 1_000_000]);
});

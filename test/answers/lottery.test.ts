import fc from "fast-check";
import { expect, test } from "vitest";
import { drawLots } from "../../server/src/answers/lottery";
import { shuffle } from "../../server/src/answers/shuffle";
import { Random } from "../../server/src/auction/random";
import { analyse } from "../../server/src/language/analyse";
import { additive, runs } from "../solver/support";
import { areAsGood, everyAllocation, isComplete, isEnvyFree, NO_LIMIT, optimaOf, PATIENT, PROBLEMS } from "./support";

const draw = (problem, seed, more = {}) => drawLots(problem, { ...NO_LIMIT, seed, ...more }, PATIENT);
const named = (problem, { allocation }) =>
  Object.fromEntries(
    allocation.map((bundle, agent) => [problem.agents[agent].name, bundle.map((item) => problem.items[item]).sort()]),
  );

/** How often each outcome comes up, each within four standard deviations of an even share. */
function expectEven(outcomes, seeds, outcomeOf) {
  const tally = new Map();
  for (let seed = 0; seed < seeds; seed++) {
    const outcome = outcomeOf(seed);
    tally.set(outcome, (tally.get(outcome) ?? 0) + 1);
  }
  expect(tally.size).toBe(outcomes);
  for (const count of tally.values())
    expect(Math.abs(count - seeds / outcomes)).toBeLessThan(4 * Math.sqrt(seeds / outcomes));
}

test.each(Object.entries(PROBLEMS))("draws an optimum, whatever the order of the file, with %s", (_, problems) => {
  fc.assert(
    fc.property(problems, fc.nat(), (problem, seed) => {
      const [best] = optimaOf(problem, everyAllocation(problem));
      const drawn = draw(problem, seed);
      expect(drawn.status).toBe(best ? "optimal" : "infeasible");
      if (!best) return;
      expect([isComplete(problem, drawn.allocation), areAsGood(problem, drawn.allocation, best)]).toEqual([true, true]);
      const reordered = shuffle(problem, new Random(seed + 1)).problem;
      expect(named(reordered, draw(reordered, seed))).toEqual(named(problem, drawn));
    }),
    runs(30),
  );
});

test("gives each of a few optima the same chance", () => {
  const { problem } = analyse("agent Ann: a : 2, b : 2, c : 2\nagent Bo: a : 7, b : 7\nseats *: 1\nlimit *: 1\n");
  expectEven(4, 240, (seed) => draw(problem, seed).allocation.join("|"));
});

test("gives alike agents the same chance among many optima, however their goals are written", () => {
  const { problem } = analyse(`agent Ann: house : 100, a : 1, b : 1, c : 1, d : 1, e : 1
agent Bo: e : 1, d : 1, c : 1, b : 1, a : 1, house : 100
agent Cy: a : 1.0, house : 100.0, b : 1, c : 1, d : 1, e : 1`);
  expectEven(3, 150, (seed) => draw(problem, seed).allocation.findIndex((bundle) => bundle.includes(0)));
});

test("draws among the best envy-free allocations", () => {
  const problem = additive([
    [3, 2, 1],
    [3, 2, 1],
  ]);
  expectEven(2, 60, (seed) => {
    const { allocation, amongEnvyFree } = draw(problem, seed, { envyFree: true });
    expect([isEnvyFree(problem, allocation), amongEnvyFree]).toEqual([true, true]);
    return allocation.join("|");
  });
});

test("keeps what a published seed draws", () => {
  const { problem } = analyse("agent Ann: house : 100, pen : 1\nagent Bo: house : 100, pen : 1\n");
  const winners = Array.from({ length: 16 }, (_, seed) => draw(problem, seed).allocation[0][0]);
  expect(winners.join("")).toMatchInlineSnapshot(`"1010101100101001"`);
});

import fc from "fast-check";
import { expect, test } from "vitest";
import { forbidding, giving, holdings } from "../../server/src/answers/pins";
import { withoutItem } from "../../server/src/answers/spare-items";
import { whatIf } from "../../server/src/answers/what-if";
import { obeysRules } from "../../server/src/auction/rules";
import { spareItems } from "../../server/src/auction/valuation";
import { withRules } from "../../server/src/language/added-rules";
import { analyse } from "../../server/src/language/analyse";
import { whatIfReport } from "../../server/src/report/answer-reports";
import { runs } from "../solver/support";
import { areAsGood, everyAllocation, isComplete, NO_LIMIT, optimaOf, PATIENT, PROBLEMS } from "./support";

function report(text, ...rules) {
  const analysis = analyse(text);
  const changed = withRules(analysis, rules).problem;
  return whatIfReport(analysis.problem, changed, whatIf(analysis.problem, { ...NO_LIMIT, changed }, PATIENT));
}

/** A seat that no goal, gift or minimum asks for. */
const hasIdleSeat = (problem, allocation) =>
  allocation.some((bundle, agent) =>
    spareItems(problem.agents[agent].goals, bundle).some(
      (item) => problem.seats[item] && obeysRules(problem, allocation.with(agent, withoutItem(bundle, item))),
    ),
  );

test.each(Object.entries(PROBLEMS))("finds the optimum that takes the least away, with %s", (_, problems) => {
  fc.assert(
    fc.property(problems, fc.nat(), fc.nat(), fc.boolean(), (problem, who, what, isGift) => {
      const holding = { agent: who % problem.agents.length, item: what % problem.items.length };
      const isGiven = problem.agents[holding.agent].given.includes(holding.item);
      const changed = isGift || isGiven ? giving(problem, [holding]) : forbidding(problem, holding);
      if (!changed) return;
      const { before, after } = whatIf(problem, { ...NO_LIMIT, changed }, PATIENT);
      const optima = optimaOf(changed, everyAllocation(changed));
      expect(after.status).toBe(optima.length > 0 ? "optimal" : "infeasible");
      if (optima.length === 0) return;
      const { allocation } = after;
      expect([
        isComplete(changed, allocation),
        areAsGood(changed, allocation, optima[0]),
        hasIdleSeat(changed, allocation),
      ]).toEqual([true, true, false]);
      const lost = (other) =>
        holdings(before.allocation).filter(({ agent, item }) => !other[agent].includes(item)).length;
      expect(lost(allocation)).toBe(Math.min(...optima.filter((optimum) => !hasIdleSeat(changed, optimum)).map(lost)));
      if (obeysRules(changed, before.allocation)) expect(allocation).toEqual(before.allocation);
    }),
    runs(100),
  );
});

test("leaves alone the ties and the spare items that the change does not reach", () => {
  const twins = ["C", "D", "E", "F"].map((name) => `agent ${name}: w : 1, x : 1, y : 1, z : 1\n`).join("");
  const text = `items a, b, w, x, y, z, junk, rags\nagent A: a : 2, b : 1\nagent B: a : 1, b : 2\n${twins}`;
  const { moves, cost } = report(text, "give A: b");
  expect(moves).toEqual([
    { item: "a", from: "A", to: "B" },
    { item: "b", from: "B", to: "A" },
  ]);
  expect(cost).toBeCloseTo(1 - 4 ** (-1 / 6), 12);
});

test("gives a gain as a negative cost, and none if fewer are served or the rules conflict", () => {
  const text = "agent A: a : 2, b : 1\nagent B: a : 4, b : 1\nseats a: 1\n";
  expect(report(text, "seats a: 2").cost).toBeLessThan(0);
  expect(report(text, "give A: a, b")).toMatchObject({ cost: null, moves: [{ item: "a", from: "B", to: "A" }] });
  const clash = "agent A: a : 1\nagent B: b : 1, c : 1\nlimit *: 1 of a, b\nlimit *: 1 of b, c\nlimit *: 1 of a, c\n";
  expect(report(clash, "seats *: exactly 1")).toMatchObject({ after: { status: "infeasible" }, moves: [], cost: null });
});

test("numbers agents and items as before when a rule replaces the file's first line", () => {
  const text = "seats b, a: 1\nagent A: a : 2, b : 1\nagent B: a : 4, b : 1\n";
  expect(report(text, "seats b: 2").moves).toEqual([{ item: "b", from: null, to: "B" }]);
});

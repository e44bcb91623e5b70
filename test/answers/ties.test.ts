import fc from "fast-check";
import { expect, test } from "vitest";
import { neededItems } from "../../server/src/answers/pins";
import { findTies, outcomeKey } from "../../server/src/answers/ties";
import { equalTrades } from "../../server/src/answers/trades";
import { hasAll } from "../../server/src/auction/allocation";
import { obeysRules } from "../../server/src/auction/rules";
import { hasAlternatives } from "../../server/src/auction/valuation";
import { tiesReport } from "../../server/src/report/answer-reports";
import { additive, atMost, problemOf, runs, solve } from "../solver/support";
import { areAsGood, cancelling, everyAllocation, isComplete, NO_LIMIT, optimaOf, PATIENT, PROBLEMS } from "./support";

const ties = (problem, count, more = {}, host = PATIENT) => findTies(problem, { ...NO_LIMIT, count, ...more }, host);

test.each(Object.entries(PROBLEMS))("lists the optima that brute force finds, with %s", (_, problems) => {
  fc.assert(
    fc.property(problems, (problem) => {
      const optima = optimaOf(problem, everyAllocation(problem));
      const { first, others, hasMore, status } = ties(problem, 1000);
      expect([status, hasMore]).toEqual([optima.length > 0 ? "optimal" : "infeasible", false]);
      if (optima.length === 0) return;
      const listed = [first.allocation, ...others];
      const keys = (allocations) => new Set(allocations.map((allocation) => outcomeKey(problem, allocation)));
      expect(listed.every((each) => isComplete(problem, each) && areAsGood(problem, each, optima[0]))).toBe(true);
      expect(keys(listed).size).toBe(listed.length);
      // A spare item may meet an alternative as heavy as the one that counts, and so change which does.
      if (!problem.agents.some(({ goals }) => hasAlternatives(goals))) expect(keys(listed)).toEqual(keys(optima));
      const needs = listed.map((allocation) => neededItems(problem, allocation));
      const isListed = (optimum) => needs.some((need) => need.every((items, agent) => hasAll(optimum[agent], items)));
      expect(optima.every(isListed)).toBe(true);
    }),
    runs(60),
  );
});

test.each(Object.entries(PROBLEMS))("trades only for what is as good, with %s", (_, problems) => {
  fc.assert(
    fc.property(problems, (problem) => {
      const { allocation, status } = solve(problem);
      for (const traded of status === "optimal" ? equalTrades(problem, allocation) : []) {
        expect([obeysRules(problem, traded), areAsGood(problem, traded, allocation)]).toEqual([true, true]);
      }
    }),
    runs(50),
  );
});

test("finds a class's ties without a search", () => {
  const student = {
    goals: [
      [[0], 2],
      [[1], 1],
    ],
    limits: [atMost(1)],
  };
  const problem = problemOf(2, Array(40).fill(student), [atMost(20), atMost(20)]);
  const known = solve(problem);
  const { others, hasMore } = ties(problem, 5, { known });
  expect([others.length, hasMore, [...equalTrades(problem, known.allocation)].length > 5]).toEqual([4, true, true]);
  for (const other of others)
    expect(other.filter((bundle, agent) => `${bundle}` !== `${known.allocation[agent]}`)).toHaveLength(2);
});

test("finds a tie that takes three agents", () => {
  const circle = additive([
    [1, 1, 0],
    [0, 1, 1],
    [1, 0, 1],
  ]);
  expect([...equalTrades(circle, solve(circle).allocation)]).toEqual([]);
  expect(ties(circle, 5).others).toHaveLength(1);
});

test("says whether it is unique, even of a list of one, and not if it was stopped", () => {
  const [alike, unlike] = [
    additive([
      [5, 1],
      [5, 1],
    ]),
    additive([
      [5, 1],
      [1, 5],
    ]),
  ];
  const report = (problem, ...rest) => tiesReport(problem, ties(problem, ...rest));
  expect(report(alike, 1)).toMatchObject({ unique: false, more: true, allocations: { length: 1 } });
  expect(report(alike, 2)).toMatchObject({ unique: false, more: false, allocations: { length: 2 } });
  expect(report(unlike, 1)).toMatchObject({ unique: true, more: false });
  expect(report(unlike, 5, { known: solve(unlike) }, cancelling(0))).toMatchObject({ unique: null, more: null });
});

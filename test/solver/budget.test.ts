import { expect, test } from "vitest";
import { patientBudget } from "./support";

test("a task is broken off past its work, which does not count what runs aside", () => {
  const budget = patientBudget();
  const spend = (millions) => () => {
    for (let step = 0; step < millions; step++) budget.spend(1e6);
  };
  expect(budget.within(5e6, () => (budget.aside(spend(20)), spend(4)()))).toBe(true);
  expect([budget.within(5e6, spend(20)), budget.work]).toEqual([false, 10e6]);
  spend(20)();
  expect(budget.work).toBe(30e6);
});

test("an outer limit breaks off an inner task too, and an inner one only its own", () => {
  const budget = patientBudget();
  const endless = () => {
    for (;;) budget.spend(1e6);
  };
  const inner = [];
  const outer = budget.within(10e6, () => {
    inner.push(budget.within(2e6, endless));
    inner.push(budget.within(50e6, endless));
  });
  expect([outer, inner, budget.work]).toEqual([false, [false], 11e6]);
});

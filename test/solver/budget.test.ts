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

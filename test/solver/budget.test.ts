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

test("a rival runs at a task's checkpoints, uncounted, and ends the task by winning", () => {
  const budget = patientBudget();
  const calls = [];
  const outer = (budget.checkpoint = () => calls.push("outer"));
  const task = () => {
    for (let step = 0; step < 3; step++) {
      budget.spend(10);
      budget.checkpoint();
    }
  };
  const winningAt = (work) => () => (budget.spend(1000), calls.push("rival"), budget.work >= 1000 + work);
  expect([budget.alongside(task, winningAt(20)), budget.work]).toEqual([true, 20]);
  expect(calls).toEqual(["outer", "rival", "outer", "rival"]);
  expect([budget.alongside(task, winningAt(Infinity)), budget.work, budget.checkpoint]).toEqual([false, 50, outer]);
});

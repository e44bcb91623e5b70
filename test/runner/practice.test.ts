import { afterEach, expect, test, vi } from "vitest";
import { Practice } from "../../server/src/runner/practice";
import { solveProblem } from "../../server/src/solver/solve";

vi.mock("../../server/src/solver/solve");
afterEach(() => vi.useRealTimers());

test("practice waits for quiet, gives way to a solve, and comes to an end", () => {
  vi.useFakeTimers();
  const lessons = vi.mocked(solveProblem).mock.calls;
  let isNeeded = false;
  const practice = new Practice(() => isNeeded);
  practice.postpone();
  vi.advanceTimersByTime(1000);
  expect(lessons).toHaveLength(0);

  vi.advanceTimersToNextTimer();
  const [[, , host]] = lessons;
  expect(host.isCancelled()).toBe(false);
  isNeeded = true;
  expect(host.isCancelled()).toBe(true);
  vi.runAllTimers();
  expect(lessons).toHaveLength(1);

  isNeeded = false;
  practice.postpone();
  vi.runAllTimers();
  expect(lessons).toHaveLength(63);
});

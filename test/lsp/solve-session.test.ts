import { expect, onTestFinished, test, vi } from "vitest";
import { analyse } from "../../server/src/language/analyse";
import { SolveSession } from "../../server/src/lsp/solve-session";
import { DEFAULT_SETTINGS } from "../../server/src/protocol/settings";
import { solve } from "../solver/support";

test.each([
  [true, "solved"],
  [false, "withdrawn"],
])("with solveOnEdit %s, an edited document ends up %s", async (solveOnEdit, state) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  let { problem } = analyse("agent 1: a : 2");
  const session = new SolveSession("untitled:1", {
    settings: () => ({ ...DEFAULT_SETTINGS, solveOnEdit }),
    solve: async (asked) => solve(asked),
    states: (asked) => asked === problem,
    solvable: () => problem,
    onChange() {},
  });
  await session.solve(problem, {});

  ({ problem } = analyse("agent 1: a : 3"));
  session.follow();
  await vi.runAllTimersAsync();
  expect(session.state.state).toBe(state);
});

import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { packProblem, unpackProblem } from "../../server/src/runner/packed-problem";
import { solveOnce } from "../../server/src/runner/solve-once";
import { SolverPool } from "../../server/src/runner/solver-pool";
import { DIST, faultyDist } from "../protocol/harness/server";
import { HARD_PROBLEM } from "../protocol/harness/texts";
import { additive, problems, runs, solve } from "../solver/support";

const workerPath = join(DIST, "worker.js");
const AUTO = { algorithm: "auto", timeLimit: 0 };
const SMALL = additive([
  [1, 2, 3],
  [4, 3, 1],
]);
/** Few goals, and beyond the textbook search. */
const LONG = additive(Array(6).fill(Array.from({ length: 40 }, (_, item) => item + 1)));

test("a problem crosses to another thread unchanged", () => {
  fc.assert(
    fc.property(problems({ seats: true }), (problem) => {
      expect(unpackProblem(structuredClone(packProblem(problem)))).toEqual(problem);
    }),
    runs(300),
  );
});

test("limits that agents share are still shared there", () => {
  const limits = [{ least: 0, most: 1, items: [0, 1] }];
  const problem = { ...SMALL, agents: SMALL.agents.map((agent) => ({ ...agent, limits })) };
  const [first, second] = unpackProblem(structuredClone(packProblem(problem))).agents;
  expect(first.limits).toBe(second.limits);
});

describe("solveOnce", () => {
  test("solves a small problem without a thread", async () => {
    const solution = await solveOnce(SMALL, AUTO, { workerPath: join(DIST, "missing.js") });
    expect(solution).toMatchObject({ status: "optimal", allocation: [[2], [0, 1]] });
  });

  test("moves a search that takes long to a thread, within the one time limit", async () => {
    const settings = { algorithm: "textbook", timeLimit: 1 };
    await expect(solveOnce(LONG, settings, { workerPath: join(DIST, "missing.js") })).rejects.toThrow("missing.js");
    expect((await solveOnce(LONG, settings, { workerPath })).status).toBe("time-limit");
  });

  test("stays in the thread of a caller that can spare it, until that is interrupted", async () => {
    let looks = 0;
    const options = { workerPath: join(DIST, "missing.js"), isInterrupted: () => ++looks > 300 };
    const { status } = await solveOnce(LONG, { algorithm: "textbook", timeLimit: 0 }, options);
    expect([status, looks > 300]).toEqual(["cancelled", true]);
  });

  test("reports progress, and ends with the best so far when aborted", async () => {
    const controller = new AbortController();
    const options = { workerPath, signal: controller.signal, onProgress: () => controller.abort() };
    const { status, allocation } = await solveOnce(HARD_PROBLEM, AUTO, options);
    expect([status, allocation.flat().length]).toEqual(["cancelled", 150]);
  });

  test("honours a signal that is aborted already", async () => {
    expect((await solveOnce(HARD_PROBLEM, AUTO, { workerPath, signal: AbortSignal.abort() })).status).toBe("cancelled");
  });

  test("rejects with what a progress callback throws", async () => {
    const error = new Error("mine");
    const onProgress = () => {
      throw error;
    };
    for (const problem of [SMALL, HARD_PROBLEM]) {
      await expect(solveOnce(problem, AUTO, { workerPath, onProgress })).rejects.toBe(error);
    }
  });
});

describe("SolverPool", () => {
  const warmPool = (path) => {
    const pool = new SolverPool(path);
    pool.warmUp();
    onTestFinished(() => pool.coolDown());
    return pool;
  };

  test("gives what the solver gives in this thread", async () => {
    const pool = warmPool(workerPath);
    for (const problem of fc.sample(problems(), runs(30))) {
      expect((await pool.run("solve", problem, AUTO, {})).allocation).toEqual(solve(problem).allocation);
    }
  });

  test("passes on a refusal in its own words, and keeps the thread", async () => {
    const pool = warmPool(workerPath);
    const refused = pool.run(
      "solve",
      { ...SMALL, seats: [{ least: 0, most: 2 }, null, null] },
      { ...AUTO, algorithm: "textbook" },
      {},
    );
    await expect(refused).rejects.toMatchObject({
      name: "SolverRefusal",
      message: expect.stringMatching(/^The textbook/),
    });
    expect((await pool.run("solve", SMALL, AUTO, {})).status).toBe("optimal");
  });

  test("lets no cancel spill over into the thread's next solve", async () => {
    const pool = warmPool(workerPath);
    await pool.run("solve", HARD_PROBLEM, AUTO, { signal: AbortSignal.abort() });
    const finished = new AbortController();
    await pool.run("solve", SMALL, AUTO, { signal: finished.signal });
    const next = pool.run("solve", HARD_PROBLEM, { ...AUTO, timeLimit: 0.05 }, {});
    finished.abort();
    expect((await next).status).toBe("time-limit");
  });

  test("replaces a thread that has failed", async () => {
    const pool = warmPool(join(faultyDist(), "worker.js"));
    const failing = pool.run("solve", { ...SMALL, items: ["throws", "b", "c"] }, AUTO, {});
    await expect(failing).rejects.toMatchObject({ name: "SolverError" });
    expect((await pool.run("solve", SMALL, AUTO, {})).status).toBe("optimal");
  });
});

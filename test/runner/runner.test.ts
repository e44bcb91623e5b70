import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { generate } from "../../server/src/formats/generate";
import { packProblem, unpackProblem } from "../../server/src/runner/packed-problem";
import { solveOnce } from "../../server/src/runner/solve-once";
import { SolverPool } from "../../server/src/runner/solver-pool";
import { DIST, faultyDist } from "../protocol/harness/server";
import { HARD_PROBLEM } from "../protocol/harness/texts";
import { additive, problemOf, problems, runs, solve } from "../solver/support";

const workerPath = join(DIST, "worker.js");
const AUTO = { algorithm: "auto", timeLimit: 0 };
const SMALL = additive([
  [1, 2, 3],
  [4, 3, 1],
]);
/** A goal of two items takes this one to a pool's thread. */
const PAIRED = problemOf(3, [[[[0, 1], 2]], [[[2], 1]]]);

test("a problem crosses to another thread unchanged", () => {
  fc.assert(
    fc.property(problems(), (problem) => {
      expect(unpackProblem(structuredClone(packProblem(problem)))).toEqual(problem);
    }),
    runs(300),
  );
});

describe("solveOnce", () => {
  test("solves a small problem without a thread", async () => {
    const solution = await solveOnce(SMALL, AUTO, { workerPath: join(DIST, "missing.js") });
    expect(solution).toMatchObject({ status: "optimal", allocation: [1, 1, 0] });
  });

  test("moves a search that takes long to a thread, within the one time limit", async () => {
    const problem = additive(Array(6).fill(Array.from({ length: 40 }, (_, item) => item + 1)));
    const settings = { algorithm: "textbook", timeLimit: 1 };
    await expect(solveOnce(problem, settings, { workerPath: join(DIST, "missing.js") })).rejects.toThrow("missing.js");
    const { status, stats } = await solveOnce(problem, settings, { workerPath });
    expect([status, stats.milliseconds > 999]).toEqual(["time-limit", true]);
  });

  test("reports progress, and ends with the best so far when aborted", async () => {
    const controller = new AbortController();
    const options = { workerPath, signal: controller.signal, onProgress: () => controller.abort() };
    const { status, allocation } = await solveOnce(HARD_PROBLEM, AUTO, options);
    expect([status, allocation.length, allocation.includes(-1)]).toEqual(["cancelled", 150, false]);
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
      expect((await pool.solve(problem, AUTO, {})).allocation).toEqual(solve(problem).allocation);
    }
  });

  test("answers a small division of single items without a thread, and hands on one that takes longer", async () => {
    const pool = new SolverPool(join(DIST, "missing.js"));
    expect(await pool.solve(SMALL, AUTO, {})).toMatchObject({ status: "optimal", allocation: [1, 1, 0] });
    const longer = generate({ family: "additive", agents: 8, items: 200, seed: 1 });
    const entitled = { ...SMALL, agents: SMALL.agents.map((agent) => ({ ...agent, entitlement: 1000 })) };
    for (const problem of [longer, entitled]) await expect(pool.solve(problem, AUTO, {})).rejects.toThrow("missing.js");
  });

  test("lets no cancel spill over into the thread's next solve", async () => {
    const pool = warmPool(workerPath);
    await pool.solve(HARD_PROBLEM, AUTO, { signal: AbortSignal.abort() });
    const finished = new AbortController();
    await pool.solve(PAIRED, AUTO, { signal: finished.signal });
    const next = pool.solve(HARD_PROBLEM, { ...AUTO, timeLimit: 0.05 }, {});
    finished.abort();
    expect((await next).status).toBe("time-limit");
  });

  test("replaces a thread that has failed", async () => {
    const pool = warmPool(join(faultyDist(), "worker.js"));
    const failing = pool.solve({ ...PAIRED, items: ["throws", "b", "c"] }, AUTO, {});
    await expect(failing).rejects.toMatchObject({ name: "SolverError" });
    expect((await pool.solve(PAIRED, AUTO, {})).status).toBe("optimal");
  });
});

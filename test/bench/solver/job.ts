// Runs one solve in a process of its own, so that its peak memory is its own and no solve warms up another.
import { spawnSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { utilities } from "../../../server/src/auction/valuation";
import { geometricMean, welfare } from "../../../server/src/auction/welfare";
import { generate } from "../../../server/src/formats/generate";
import { solveOnce } from "../../../server/src/runner/solve-once";
import { solveProblem } from "../../../server/src/solver/solve";

/**
 * `solver` is "auto" or "textbook", called directly; "highs"; or "runner", which is `auto` as the command line and the
 * library run it. With `cold` there is no warm-up. `cancelAfter` is in milliseconds.
 */
export function runJob(problem, job) {
  const input = serialize({ problem, ...job });
  const run = spawnSync(process.execPath, [process.argv[1], "--job"], { input, stdio: ["pipe", "pipe", "inherit"] });
  if (run.status !== 0) throw new Error(`${job.solver} failed`);
  const answer = JSON.parse(run.stdout.toString());
  const values = utilities(problem, answer.allocation);
  return { ...answer, welfare: welfare(problem, values), mean: geometricMean(problem, values) };
}

export async function answerJob() {
  const { problem, solver, seconds, cold, cancelAfter } = deserialize(readFileSync(0));
  let threads = 0;
  subscribe("worker_threads", () => threads++);
  let modules = 0;
  for (const name of ["Module", "compile", "instantiate"]) {
    const count =
      (reflect) =>
      (...rest) => (modules++, reflect(...rest));
    WebAssembly[name] = new Proxy(WebAssembly[name], {
      apply: count(Reflect.apply),
      construct: count(Reflect.construct),
    });
  }
  if (!cold) await SOLVERS[solver](generate({ family: "sparse", agents: 5, items: 16, seed: 5 }), 2);
  const answer = await SOLVERS[solver](problem, seconds, cancelAfter);
  writeFileSync(1, JSON.stringify({ ...answer, threads, modules, megabytes: process.resourceUsage().maxRSS / 1024 }));
}

const timed = (solve) => async (problem, timeLimit, cancelAfter) => {
  const start = performance.now();
  let first;
  const solution = await solve(problem, timeLimit, () => (first ??= performance.now() - start), cancelAfter);
  return { ...solution, nodes: solution.stats.nodes, first, milliseconds: performance.now() - start };
};

const direct = (algorithm) =>
  timed((problem, timeLimit, onProgress) =>
    solveProblem(
      problem,
      { algorithm, timeLimit },
      { now: () => performance.now(), isCancelled: () => false, onProgress },
    ),
  );

const SOLVERS = {
  auto: direct("auto"),
  textbook: direct("textbook"),
  runner: timed((problem, timeLimit, onProgress, cancelAfter) => {
    const signal = cancelAfter === undefined ? undefined : AbortSignal.timeout(cancelAfter);
    return solveOnce(
      problem,
      { algorithm: "auto", timeLimit },
      { signal, onProgress, workerPath: resolve("dist/worker.js") },
    );
  }),
  async highs(problem, seconds) {
    const { solveWithHighs } = await import("../../support/highs");
    const { optimal, allocation, milliseconds } = await solveWithHighs(problem, { seconds });
    return { status: optimal ? "optimal" : "time-limit", allocation, milliseconds };
  },
};

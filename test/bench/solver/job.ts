// Runs one solve in a fresh process, as users meet it: its peak memory is its own, and no solve warms up another.
import { spawnSync } from "node:child_process";
import { subscribe } from "node:diagnostics_channel";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { deserialize, serialize } from "node:v8";
import { obeysRules } from "../../../server/src/auction/rules";
import { utilities } from "../../../server/src/auction/valuation";
import { geometricMean, welfare } from "../../../server/src/auction/welfare";
import { solveOnce } from "../../../server/src/runner/solve-once";
import { solveProblem } from "../../../server/src/solver/solve";

/**
 * Solves as the command line and the library do, or with `direct` by calling the solver itself. `cancelAfter` is in
 * milliseconds, and the rest are the solver's settings. The answer's `reports` are those of its progress.
 */
export function runJob(problem, { direct, cancelAfter, ...settings }) {
  const input = serialize({ problem, direct, cancelAfter, settings: { algorithm: "auto", ...settings } });
  const run = spawnSync(process.execPath, [process.argv[1], "--job"], {
    input,
    stdio: ["pipe", "pipe", "inherit"],
    maxBuffer: Infinity,
  });
  if (run.status !== 0) throw new Error("The solver failed.");
  return judged(problem, JSON.parse(run.stdout.toString()));
}

/** Adds what an answer's allocation is really worth, whoever found it. */
export function judged(problem, answer) {
  const values = utilities(problem, answer.allocation);
  const isValid = obeysRules(problem, answer.allocation);
  return { ...answer, isValid, welfare: welfare(problem, values), mean: geometricMean(problem, values) };
}

export async function answerJob() {
  const { problem, direct, cancelAfter, settings } = deserialize(readFileSync(0));
  let threads = 0;
  subscribe("worker_threads", () => threads++);
  const reports = [];
  const start = performance.now();
  const onProgress = ({ gap }) => reports.push({ gap, milliseconds: performance.now() - start });
  const solution = direct
    ? solveProblem(problem, settings, { now: () => performance.now(), isCancelled: () => false, onProgress })
    : await solveOnce(problem, settings, {
        signal: cancelAfter === undefined ? undefined : AbortSignal.timeout(cancelAfter),
        onProgress,
        workerPath: resolve("dist/worker.js"),
      });
  const milliseconds = performance.now() - start;
  const first = reports[0]?.milliseconds ?? (solution.obeysRules ? milliseconds : null);
  const megabytes = process.resourceUsage().maxRSS / 1024;
  console.log(JSON.stringify({ ...solution, milliseconds, first, reports, threads, megabytes }));
}

// A single solve, for the command line and the library. Only a problem that proves hard pays for starting a thread.
import { utilities } from "../auction/valuation";
import type { Problem } from "../auction/problem";
import type { Progress, Solution } from "../auction/solution";
import { compareWelfare, welfare } from "../auction/welfare";
import type { SolveHost, SolveSettings } from "../solver/request";
import { type JobAnswer, type JobInput, type JobName, runJob } from "./job";
import { describeFailure, type RunOptions, SolverThread } from "./solver-thread";

/** About what it costs to start a thread and compile the solver in it. */
const FIRST_TRY_MILLISECONDS = 60;
/** The solver asks whether to stop after each fixed amount of work. On a busy machine, too, it gets this many. */
const LEAST_LOOKS = 30;
/** With more goals than this, setting up the search would already hold the calling thread for too long. */
const MOST_GOALS_TO_TRY = 5000;

export interface SolveOnceOptions extends RunOptions {
  /** By default worker.js, beside the bundle. */
  readonly workerPath?: string;
}

/** Rejects with a `SolverError` if the solver fails, and leaves no thread behind. */
export async function solveOnce(
  problem: Problem,
  settings: SolveSettings,
  options: SolveOnceOptions = {},
): Promise<Solution> {
  const goalCount = problem.agents.reduce((count, { goals }) => count + goals.length, 0);
  if (goalCount > MOST_GOALS_TO_TRY) return runOnce("solve", problem, settings, options);

  const first = tryBriefly(problem, settings, options);
  if (first.status !== "cancelled" || options.signal?.aborted) return first;
  const spent = first.stats.milliseconds;
  const timeLimit = settings.timeLimit && settings.timeLimit - spent / 1000;
  if (settings.timeLimit > 0 && timeLimit <= 0) return { ...first, status: "time-limit" };

  // The search is deterministic, so starting again gives the answer that going on would have given.
  const onProgress = (progress: Progress) =>
    options.onProgress?.({ ...progress, milliseconds: spent + progress.milliseconds });
  const second = await runOnce("solve", problem, { ...settings, timeLimit }, { ...options, onProgress });
  const worth = ({ allocation }: Solution) => welfare(problem, utilities(problem, allocation));
  const best = second.status !== "optimal" && compareWelfare(worth(first), worth(second)) > 0 ? first : second;
  return { ...best, status: second.status, stats: { ...best.stats, milliseconds: spent + second.stats.milliseconds } };
}

function tryBriefly(problem: Problem, settings: SolveSettings, { signal, onProgress }: RunOptions): Solution {
  const deadline = performance.now() + FIRST_TRY_MILLISECONDS;
  const reports: Progress[] = [];
  let looks = 0;
  const solution = solveHere(problem, settings, {
    isCancelled: () => signal?.aborted === true || (++looks > LEAST_LOOKS && performance.now() > deadline),
    onProgress: (progress) => reports.push(progress),
  });
  // Called out here, so that an exception of the caller's own is not blamed on the solver.
  for (const progress of reports) onProgress?.(progress);
  return solution;
}

function solveHere(problem: Problem, settings: SolveSettings, host: Omit<SolveHost, "now">): Solution {
  try {
    return runJob("solve", problem, settings, host);
  } catch (error) {
    throw describeFailure(error);
  }
}

/** Runs any job, and leaves no thread behind. */
export async function runOnce<Name extends JobName>(
  job: Name,
  problem: Problem,
  input: JobInput<Name>,
  options: SolveOnceOptions = {},
): Promise<JobAnswer<Name>> {
  const thread = new SolverThread(options.workerPath);
  try {
    return await thread.run(job, problem, input, options);
  } finally {
    thread.end();
  }
}

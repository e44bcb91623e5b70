// A single search, for the command line and the library. It starts in the calling thread, and starts again in a thread
// of its own only if the caller's is needed. A search is deterministic, so the answer is the same either way.
import { getHeapStatistics } from "node:v8";
import type { Problem } from "../auction/problem";
import type { Progress, Solution } from "../auction/solution";
import { utilities } from "../auction/valuation";
import { compareWelfare, welfare } from "../auction/welfare";
import type { SolveSettings } from "../solver/request";
import { describeFailure } from "./failure";
import { type JobAnswer, type JobInput, type JobName, runJob, timeLeft } from "./job";
import { type RunOptions, SolverThread } from "./solver-thread";

/** About what it costs to start a thread and compile the solver in it. */
const FIRST_TRY_MILLISECONDS = 60;
/** The solver asks whether to stop after each fixed amount of work. On a busy machine, too, it gets this many. */
const LEAST_LOOKS = 30;
/**
 * With more goals than this, setting up the search would already hold the calling thread for too long. Where the search
 * may keep the thread, it could fill the heap before the first look.
 */
const MOST_GOALS = { toTry: 5000, toKeep: 50_000 };
/** A full heap ends the whole program from its main thread, but only the search from another. */
const MOST_OF_HEAP = 0.5;

export interface OnceOptions extends RunOptions {
  /** By default worker.js, beside the bundle. */
  readonly workerPath?: string;
  /** From a caller with nothing else to do: the search may keep the calling thread, and asks this whether to stop. */
  readonly isInterrupted?: () => boolean;
}

/** Rejects with a `SolverError` if the solver fails or refuses, and leaves no thread behind. */
export function solveOnce(problem: Problem, settings: SolveSettings, options: OnceOptions = {}): Promise<Solution> {
  return runOnce("solve", problem, settings, options, (first, second) => {
    const best = isBetter(problem, first, second) ? first : second;
    const milliseconds = first.stats.milliseconds + second.stats.milliseconds;
    return { ...best, status: second.status, stats: { ...best.stats, milliseconds } };
  });
}

/** The same for any job. `join` makes one answer of those of an abandoned try and of the search after it. */
export async function runOnce<Name extends JobName>(
  job: Name,
  problem: Problem,
  input: JobInput<Name>,
  options: OnceOptions = {},
  join = (_: JobAnswer<Name>, second: JobAnswer<Name>) => second,
): Promise<JobAnswer<Name>> {
  const goalCount = problem.agents.reduce((count, { goals }) => count + goals.length, 0);
  if (goalCount > MOST_GOALS[options.isInterrupted ? "toKeep" : "toTry"])
    return runInThread(job, problem, input, options);

  const start = performance.now();
  const first = tryHere(job, problem, input, options);
  if (!first.isAbandoned) return first.answer;
  const spent = performance.now() - start;
  const onProgress = (progress: Progress) =>
    options.onProgress?.({ ...progress, milliseconds: spent + progress.milliseconds });
  return join(first.answer, await runInThread(job, problem, timeLeft(input, spent), { ...options, onProgress }));
}

function tryHere<Name extends JobName>(job: Name, problem: Problem, input: JobInput<Name>, options: OnceOptions) {
  const { signal, isInterrupted } = options;
  const deadline = performance.now() + FIRST_TRY_MILLISECONDS;
  let looks = 0;
  let isAbandoned = false;
  const isCancelled = () => {
    if (signal?.aborted || isInterrupted?.()) return true;
    if (++looks % LEAST_LOOKS === 0 && performance.now() > deadline) isAbandoned ||= !isInterrupted || isHeapFilling();
    return isAbandoned;
  };
  // An exception of the caller's own is not blamed on the solver.
  let isCallersTurn = false;
  const onProgress = (progress: Progress) => {
    isCallersTurn = true;
    options.onProgress?.(progress);
    isCallersTurn = false;
  };
  try {
    const answer = runJob(job, problem, input, { isCancelled, onProgress });
    return { answer, isAbandoned };
  } catch (error) {
    throw isCallersTurn ? error : describeFailure(error);
  }
}

async function runInThread<Name extends JobName>(
  job: Name,
  problem: Problem,
  input: JobInput<Name>,
  options: OnceOptions,
): Promise<JobAnswer<Name>> {
  const thread = new SolverThread(options.workerPath);
  try {
    return await thread.run(job, problem, input, options);
  } finally {
    thread.end();
  }
}

function isHeapFilling(): boolean {
  const { used_heap_size: used, heap_size_limit: limit } = getHeapStatistics();
  return used > MOST_OF_HEAP * limit;
}

/** The second search may have been stopped before it got as far as the first, or found any allocation. */
function isBetter(problem: Problem, first: Solution, second: Solution): boolean {
  if (!first.obeysRules || second.status === "optimal" || second.status === "good-enough") return false;
  const worth = ({ allocation }: Solution) => welfare(problem, utilities(problem, allocation));
  return !second.obeysRules || compareWelfare(worth(first), worth(second)) > 0;
}

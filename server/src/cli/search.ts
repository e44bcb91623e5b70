// Runs the solver for a command: progress on a terminal, Ctrl-C for the best so far, and advice if it stops early.
import type { Problem } from "../auction/problem";
import type { Algorithm, Progress, Solution, StopReason } from "../auction/solution";
import { progressText } from "../report/verdict";
import { solveOnce } from "../runner/solve-once";
import { EXIT, type ExitStatus } from "./exit";
import { printLines } from "./output";

export interface SearchOptions {
  readonly algorithm?: Algorithm;
  readonly timeLimit: number;
  readonly traceNodes?: number;
}

/** A search that ends sooner shows no progress, which would only flicker. */
const QUIET_MILLISECONDS = 200;
const CLEAR_LINE = "\r\x1b[K";

const ADVICE: Record<StopReason, string> = {
  "time-limit": "The time limit ended the search before a proof. Raise --time-limit, or set it to 0 for none.",
  cancelled: "The search was cancelled before a proof.",
  "memory-limit":
    "The textbook search has filled the memory that it may use. Try --algorithm auto, which needs far less.",
};

export async function search(problem: Problem, options: SearchOptions): Promise<Solution> {
  const { algorithm = "auto", timeLimit, traceNodes } = options;
  const { stderr } = process;
  const showsProgress = stderr.isTTY && process.env.TERM !== "dumb";
  const onProgress = (progress: Progress) => {
    if (!showsProgress || progress.milliseconds < QUIET_MILLISECONDS) return;
    const line = `${progressText(progress, problem.agents.length)}; Ctrl-C to stop`;
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  const controller = new AbortController();
  // It stays on: `npx` passes one Ctrl-C on twice, and the second must not end the program before it has printed.
  const cancel = () => controller.abort();
  process.on("SIGINT", cancel);
  try {
    return await solveOnce(problem, { algorithm, timeLimit, traceNodes }, { signal: controller.signal, onProgress });
  } finally {
    if (!controller.signal.aborted) process.off("SIGINT", cancel);
    if (showsProgress) stderr.write(CLEAR_LINE);
  }
}

/** Says on stderr why the allocation just printed is not proven, if it is not. */
export function conclude({ status }: Solution): ExitStatus {
  if (status === "optimal" || status === "good-enough" || status === "infeasible") return EXIT.done;
  printLines([ADVICE[status]], process.stderr);
  return EXIT.stoppedEarly;
}

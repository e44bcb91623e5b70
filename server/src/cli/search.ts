// Runs the solver for a command: progress on a terminal, Ctrl-C for the best so far, and advice if it stops early.
import { Option } from "commander";
import type { Problem } from "../auction/problem";
import { type Algorithm, ALGORITHMS, type Progress, type Solution, type StopReason } from "../auction/solution";
import { progressText } from "../report/verdict";
import { solveOnce } from "../runner/solve-once";
import type { RunOptions } from "../runner/solver-thread";
import { EXIT, type ExitStatus } from "./exit";
import { printLines } from "./output";
import { amount } from "./subcommand";

export interface SearchOptions {
  readonly algorithm?: Algorithm;
  readonly timeLimit: number;
  readonly gap?: number;
  readonly traceNodes?: number;
}

export const timeLimitOption = () =>
  new Option("--time-limit <seconds>", "when to stop; 0 for never")
    .argParser(amount("Give a number of seconds, such as 10 or 0.5, or 0 for no limit."))
    .default(60);

export const searchOptions = () => [
  new Option("--algorithm <name>", "how to search; auto by default").choices(ALGORITHMS),
  timeLimitOption(),
  new Option("--gap <part>", "stop once this close to the optimum, such as 0.01 for 1%").argParser(
    amount("Give a part below 1, such as 0.01 for 1%, or 0 for a proof.", 1),
  ),
];

/** A search that ends sooner shows no progress, which would only flicker. */
const QUIET_MILLISECONDS = 200;
const CLEAR_LINE = "\r\x1b[K";

const ADVICE: Record<StopReason, string> = {
  "time-limit": "The time limit ended the search before a proof. Raise --time-limit, or set it to 0 for none.",
  cancelled: "The search was cancelled before a proof.",
  "memory-limit":
    "The textbook search has filled the memory that it may use. Try --algorithm auto, which needs far less.",
};

export function search(problem: Problem, options: SearchOptions): Promise<Solution> {
  const { algorithm = "auto", timeLimit, gap, traceNodes } = options;
  return attended(problem, (run) => solveOnce(problem, { algorithm, timeLimit, gap, traceNodes }, run));
}

/** Gives any search of the problem a line of progress and Ctrl-C. */
export async function attended<T>(problem: Problem, work: (run: RunOptions) => Promise<T>): Promise<T> {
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
    return await work({ signal: controller.signal, onProgress });
  } finally {
    if (!controller.signal.aborted) process.off("SIGINT", cancel);
    if (showsProgress) stderr.write(CLEAR_LINE);
  }
}

/** Says on stderr why the allocation just printed is not proven, if it is not. */
export function conclude({ status }: Pick<Solution, "status">): ExitStatus {
  if (status === "optimal" || status === "good-enough") return EXIT.done;
  if (status === "infeasible") return EXIT.infeasible;
  printLines([ADVICE[status]], process.stderr);
  return EXIT.stoppedEarly;
}

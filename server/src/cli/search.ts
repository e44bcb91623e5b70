// Runs the solver for a command: progress on a terminal, Ctrl-C for the best so far, and advice if it stops early.
import { Option } from "commander";
import type { Problem } from "../auction/problem";
import { type Algorithm, ALGORITHMS, type Progress, type Solution, type StopReason } from "../auction/solution";
import { progressText, toneOf } from "../report/verdict";
import { type OnceOptions, solveOnce } from "../runner/solve-once";
import { EXIT, type ExitStatus } from "./exit";
import { Interrupt } from "./interrupt";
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

const ADVICE: Record<StopReason, (goal: string) => string> = {
  "time-limit": (goal) =>
    `The time limit ended the search before ${goal}. Raise --time-limit, or set it to 0 for none.`,
  cancelled: (goal) => `The search was cancelled before ${goal}.`,
  "memory-limit": () =>
    "The textbook search has filled the memory that it may use. Try --algorithm auto, which needs far less.",
};
const TOO_LARGE_FOR_ENVY = "This problem is too large for the search for envy-free allocations.";

export function search(problem: Problem, options: SearchOptions): Promise<Solution> {
  const { algorithm = "auto", timeLimit, gap, traceNodes } = options;
  return attended(problem, (run) => solveOnce(problem, { algorithm, timeLimit, gap, traceNodes }, run));
}

/** Gives any search of the problem a line of progress and Ctrl-C. */
export async function attended<T>(problem: Problem, work: (run: OnceOptions) => Promise<T>): Promise<T> {
  const { stderr } = process;
  const showsProgress = stderr.isTTY && process.env.TERM !== "dumb";
  const onProgress = (progress: Progress) => {
    if (!showsProgress || progress.milliseconds < QUIET_MILLISECONDS) return;
    const line = progressText(progress, problem.agents.length) + (interrupt.isListening ? "; Ctrl-C to stop" : "");
    stderr.write(CLEAR_LINE + line.slice(0, (stderr.columns || 80) - 1));
  };
  const interrupt = new Interrupt();
  try {
    return await work({ signal: interrupt.signal, isInterrupted: () => interrupt.isRaised(), onProgress });
  } finally {
    interrupt.end();
    if (showsProgress) stderr.write(CLEAR_LINE);
  }
}

/** Says on stderr why the allocation just printed is not proven, if that matters. */
export function conclude({
  status,
  gap = null,
  obeysRules = true,
  amongEnvyFree,
}: Pick<Solution, "status"> & Partial<Solution>): ExitStatus {
  if (status === "optimal" || status === "good-enough") return EXIT.done;
  if (status === "infeasible") return EXIT.infeasible;
  const wanted = amongEnvyFree ? "an envy-free allocation" : "an allocation that obeys the rules";
  const goal = obeysRules ? "a proof" : `it found ${wanted}`;
  const advice = amongEnvyFree && status === "memory-limit" ? TOO_LARGE_FOR_ENVY : ADVICE[status](goal);
  if (toneOf({ status, gap, obeysRules }) !== "good") printLines([advice], process.stderr);
  return EXIT.stoppedEarly;
}

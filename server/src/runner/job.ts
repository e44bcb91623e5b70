// What a job is, and how one runs in the calling thread.
import type { Problem } from "../auction/problem";
import type { SolveHost } from "../solver/request";
import { JOBS } from "./jobs";

/**
 * A synchronous, deterministic search, which ends with its best so far when the host cancels it or its time is up.
 * Its input and its answer cross between threads, so they are plain data.
 */
type Job<Input, Answer> = (problem: Problem, input: Input, host: SolveHost) => Answer;

export type JobName = keyof typeof JOBS;
/** The time limit is in seconds; 0 for none. */
export type JobInput<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1] & { readonly timeLimit: number };
export type JobAnswer<Name extends JobName> = ReturnType<(typeof JOBS)[Name]>;

export function runJob<Name extends JobName>(
  name: Name,
  problem: Problem,
  input: JobInput<Name>,
  host: Omit<SolveHost, "now">,
): JobAnswer<Name> {
  const job = JOBS[name] satisfies Job<never, unknown> as unknown as Job<JobInput<Name>, JobAnswer<Name>>;
  return job(problem, input, { now: () => performance.now(), ...host });
}

/** What is left of a time limit must not reach 0, which means none. */
const LEAST_SECONDS = 0.001;

export function timeLeft<Input extends { readonly timeLimit: number }>(input: Input, millisecondsSpent: number): Input {
  return {
    ...input,
    timeLimit: input.timeLimit && Math.max(LEAST_SECONDS, input.timeLimit - millisecondsSpent / 1000),
  };
}

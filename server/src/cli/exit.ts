// How a command ends.

export const EXIT = {
  done: 0,
  /** The input has errors, or cannot be read. */
  failed: 1,
  usage: 2,
  /** The best allocation found was printed. */
  stoppedEarly: 3,
  /** No allocation obeys the rules. */
  infeasible: 4,
} as const;

export type ExitStatus = (typeof EXIT)[keyof typeof EXIT];

/** Arguments that are each valid, but not together. */
export class UsageError extends Error {}

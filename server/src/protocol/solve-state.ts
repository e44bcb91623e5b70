// The notification that tells a client how each document's solve stands.
import type { Progress, Solution } from "../auction/solution";
import type { Tone } from "../report/verdict";

export const SOLVE_STATE_NOTIFICATION = "ppcubes/solveState";

/** Sent at every change, and again when an edit keeps the result but moves its ranges. A closed document is unsolved. */
export type SolveState = {
  uri: string;
  /** One line for a status bar. It holds no text of the user's. */
  summary: string;
} & (
  | { state: "unsolved" }
  /** The problem changed, so the result is gone. `solving` follows once the document has no errors, if so set. */
  | { state: "withdrawn" }
  | {
      state: "solving";
      /** Started by an edit, not by a command. */
      automatic: boolean;
      /** Null until the first allocation. */
      progress: Progress | null;
    }
  | {
      state: "solved";
      status: Solution["status"];
      tone: Tone;
      /** Stays the same while the result does, and is never that of another. */
      resultId: number;
    }
  | { state: "failed"; automatic: boolean; message: string }
);

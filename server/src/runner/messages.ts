// What passes between a solver thread and the thread that started it.
import type { Progress, Solution } from "../auction/solution";
import type { SolveSettings } from "../solver/request";
import type { PackedProblem } from "./packed-problem";

export interface WorkerData {
  /** Not 0 once the running solve is to stop. It is shared memory, since a busy solver reads no messages. */
  readonly cancelFlag: Int32Array;
  /** For a thread that is to practise while it waits: not 0 from the moment a solve is sent until it is answered. */
  readonly busyFlag?: Int32Array;
}

export interface WorkerRequest {
  readonly problem: PackedProblem;
  readonly settings: SolveSettings;
  /** By `Date.now`. The time limit counts from here, so it includes starting the thread and copying the problem. */
  readonly sentAt: number;
}

export type WorkerReply =
  | { readonly progress: Progress }
  | { readonly solution: Solution; /** What the thread holds after the solve. */ readonly bytesHeld: number };

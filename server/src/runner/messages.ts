// What passes between a solver thread and the thread that started it.
import type { Progress } from "../auction/solution";
import type { JobInput, JobName } from "./job";
import type { PackedProblem } from "./packed-problem";

export interface WorkerData {
  /** Not 0 once the running job is to stop. It is shared memory, since a busy solver reads no messages. */
  readonly cancelFlag: Int32Array;
}

export interface WorkerRequest {
  readonly job: JobName;
  readonly problem: PackedProblem;
  readonly input: JobInput<JobName>;
  /** By `Date.now`. The time limit counts from here, so it includes starting the thread and copying the problem. */
  readonly sentAt: number;
}

export type WorkerReply =
  | { readonly progress: Progress }
  | { readonly refusal: string }
  | { readonly answer: unknown; /** What the thread holds after the job. */ readonly bytesHeld: number };

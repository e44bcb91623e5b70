// One worker thread that runs the solver, and every way in which it can fail.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { Problem } from "../auction/problem";
import type { Progress } from "../auction/solution";
import { describeFailure, SolverError, SolverRefusal } from "./failure";
import type { JobAnswer, JobInput, JobName } from "./job";
import type { WorkerData, WorkerReply, WorkerRequest } from "./messages";
import { packProblem } from "./packed-problem";

/** How long a solver may take to notice a cancel before its thread is ended, and its best so far lost. */
const CANCEL_GRACE_MILLISECONDS = 5000;
/** An idle thread hardly collects garbage, so one that holds more than this is not worth keeping. */
const MOST_BYTES_KEPT = 128 * 1024 * 1024;

export interface RunOptions {
  /** Aborting does not reject: the solve ends as `cancelled`, with its best so far. */
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: Progress) => void;
}

export class SolverThread {
  private readonly worker: Worker;
  private readonly cancelFlag = new Int32Array(new SharedArrayBuffer(Int32Array.BYTES_PER_ELEMENT));
  private running?: { receive(reply: WorkerReply): void; fail(error: Error): void };
  private hasEnded = false;
  private bytesHeld = 0;

  constructor(workerPath = join(__dirname, "worker.js")) {
    const workerData: WorkerData = { cancelFlag: this.cancelFlag };
    // The host program's flags, such as --input-type, are not meant for the worker.
    this.worker = new Worker(workerPath, { workerData, execArgv: [] });
    this.worker.on("message", (reply: WorkerReply) => this.running?.receive(reply));
    this.worker.on("error", (error) => this.end(describeFailure(error)));
    this.worker.on("exit", (code) => this.end(new SolverError(`The solver exited unexpectedly, with code ${code}.`)));
  }

  get isReusable(): boolean {
    return !this.hasEnded && this.bytesHeld <= MOST_BYTES_KEPT;
  }

  /** One job at a time. */
  run<Name extends JobName>(
    job: Name,
    problem: Problem,
    input: JobInput<Name>,
    { signal, onProgress }: RunOptions,
  ): Promise<JobAnswer<Name>> {
    let lastResort: NodeJS.Timeout | undefined;
    const cancel = () => {
      Atomics.store(this.cancelFlag, 0, 1);
      const giveUp = () => this.end(new SolverError("The solver did not stop when asked, so it was ended."));
      // If it was this thread that was busy, the answer is already waiting, and is read before `setImmediate` fires.
      lastResort = setTimeout(() => setImmediate(() => lastResort && giveUp()), CANCEL_GRACE_MILLISECONDS);
    };
    return new Promise<JobAnswer<Name>>((resolve, fail) => {
      const receive = (reply: WorkerReply) => {
        if ("refusal" in reply) return fail(new SolverRefusal(reply.refusal));
        if ("answer" in reply) {
          this.bytesHeld = reply.bytesHeld;
          resolve(reply.answer as JobAnswer<Name>);
          return;
        }
        try {
          onProgress?.(reply.progress);
        } catch (error) {
          this.end(error as Error);
        }
      };
      this.running = { receive, fail };
      Atomics.store(this.cancelFlag, 0, 0);
      if (signal?.aborted) cancel();
      else signal?.addEventListener("abort", cancel);
      this.worker.postMessage({
        sentAt: Date.now(),
        job,
        problem: packProblem(problem),
        input,
      } satisfies WorkerRequest);
    }).finally(() => {
      this.running = undefined;
      signal?.removeEventListener("abort", cancel);
      clearTimeout(lastResort);
      lastResort = undefined;
    });
  }

  /** Ends the thread. A solve that is running fails with `reason`. */
  end(reason: Error = new SolverError("The solver was shut down.")): void {
    this.hasEnded = true;
    this.running?.fail(reason);
    void this.worker.terminate();
  }
}

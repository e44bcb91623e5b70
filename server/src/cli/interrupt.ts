// Ctrl-C for a search that holds the main thread, where no signal listener can run. A second thread waits in a script
// with `breakOnSigint`, which Node ends on Ctrl-C whichever thread runs it, and then raises a flag in shared memory.
import type * as vm from "node:vm";
import type * as threads from "node:worker_threads";
import { Worker } from "node:worker_threads";

/** A search that ends sooner does not pay for a thread. Until then Ctrl-C ends the program, as it does while reading. */
const QUIET_MILLISECONDS = 500;
/** `npx` passes one Ctrl-C on twice, so more are ignored for this long. After that they end a search that is stuck. */
const GRACE_MILLISECONDS = 5000;

export class Interrupt {
  private readonly controller = new AbortController();
  /** Aborts on Ctrl-C, but only while the main thread is free. */
  readonly signal = this.controller.signal;
  /** Whether Ctrl-C has been pressed, and then whether the second thread is waiting for it. */
  private readonly flag = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly due = performance.now() + QUIET_MILLISECONDS;
  private readonly timer = setTimeout(() => this.listen(), QUIET_MILLISECONDS);
  private listener?: Worker;

  /** Until then, Ctrl-C would end the program and lose the best so far. */
  get isListening(): boolean {
    return Atomics.load(this.flag, 1) !== 0;
  }

  /** For a search in the main thread, which must ask often. */
  isRaised(): boolean {
    if (!this.listener && performance.now() >= this.due) this.listen();
    return Atomics.load(this.flag, 0) !== 0;
  }

  /** From now on Ctrl-C ends the program again, unless it has just been pressed. */
  end(): void {
    clearTimeout(this.timer);
    if (Atomics.load(this.flag, 0) === 0) void this.listener?.terminate();
  }

  private listen(): void {
    if (this.listener) return;
    const source = `(${waitForInterrupt.toString()})(require("node:vm"), require("node:worker_threads"))`;
    const workerData = { flag: this.flag, grace: GRACE_MILLISECONDS };
    this.listener = new Worker(source, { eval: true, workerData, execArgv: [] });
    // If the thread cannot start, Ctrl-C ends the program as usual.
    this.listener.on("message", () => this.controller.abort()).on("error", () => {});
    this.listener.unref();
  }
}

/** Runs in the second thread, from its source text, so it uses nothing else of this file. */
function waitForInterrupt({ runInNewContext }: typeof vm, { parentPort, workerData }: typeof threads): void {
  const { flag, grace } = workerData as { flag: Int32Array; grace: number };
  const untilInterrupted = (run: () => void) => {
    try {
      runInNewContext("run()", { run }, { breakOnSigint: true });
    } catch {
      // Nothing in `run` throws, so this is the interrupt.
    }
  };
  const sleep = (milliseconds: number) => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
  const raise = () => {
    Atomics.store(flag, 0, 1);
    parentPort?.postMessage("interrupt");
  };
  // The outer script keeps Node listening between the inner ones.
  untilInterrupted(() => {
    untilInterrupted(() => {
      Atomics.store(flag, 1, 1);
      sleep(Infinity);
    });
    raise();
    for (const end = Date.now() + grace; Date.now() < end;) untilInterrupted(() => sleep(end - Date.now()));
  });
  raise();
}

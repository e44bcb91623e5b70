// The entry of a solver thread. It solves one problem after another; an exception ends the thread.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { solveProblem } from "../solver/solve";
import type { WorkerData, WorkerReply, WorkerRequest } from "./messages";
import { unpackProblem } from "./packed-problem";
import { Practice } from "./practice";

/** What is left of a time limit must not reach 0, which means none. */
const LEAST_SECONDS = 0.001;

const { cancelFlag, busyFlag } = workerData as WorkerData;
const reply = (message: WorkerReply) => parentPort?.postMessage(message);
const practice = busyFlag && new Practice(() => Atomics.load(busyFlag, 0) !== 0);
practice?.postpone();

parentPort?.on("message", ({ problem: packed, settings, sentAt }: WorkerRequest) => {
  const problem = unpackProblem(packed);
  const waited = Math.max(0, Date.now() - sentAt);
  const timeLimit = settings.timeLimit && Math.max(LEAST_SECONDS, settings.timeLimit - waited / 1000);
  const solution = solveProblem(
    problem,
    { ...settings, timeLimit },
    {
      now: () => performance.now(),
      isCancelled: () => Atomics.load(cancelFlag, 0) !== 0,
      onProgress: (progress) => reply({ progress }),
    },
  );
  const stats = { ...solution.stats, milliseconds: Math.round(1000 * (solution.stats.milliseconds + waited)) / 1000 };
  const heap = getHeapStatistics();
  if (busyFlag) Atomics.store(busyFlag, 0, 0);
  reply({ solution: { ...solution, stats }, bytesHeld: heap.total_heap_size + heap.external_memory });
  practice?.postpone();
});

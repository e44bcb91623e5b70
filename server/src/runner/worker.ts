// The entry of a solver thread. It solves one problem after another; an exception ends the thread.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { solveProblem } from "../solver/solve";
import type { WorkerData, WorkerReply, WorkerRequest } from "./messages";
import { unpackProblem } from "./packed-problem";

const { cancelFlag } = workerData as WorkerData;
const reply = (message: WorkerReply) => parentPort?.postMessage(message);

parentPort?.on("message", ({ problem, settings }: WorkerRequest) => {
  const solution = solveProblem(unpackProblem(problem), settings, {
    now: () => performance.now(),
    isCancelled: () => Atomics.load(cancelFlag, 0) !== 0,
    onProgress: (progress) => reply({ progress }),
  });
  const heap = getHeapStatistics();
  reply({ solution, bytesHeld: heap.total_heap_size + heap.external_memory });
});

// The entry of a solver thread. It runs one job after another; an exception ends the thread.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import { runJob } from "./job";
import type { WorkerData, WorkerReply, WorkerRequest } from "./messages";
import { unpackProblem } from "./packed-problem";

/** What is left of a time limit must not reach 0, which means none. */
const LEAST_SECONDS = 0.001;

const { cancelFlag } = workerData as WorkerData;
const reply = (message: WorkerReply) => parentPort?.postMessage(message);

parentPort?.on("message", ({ job, problem: packed, input, sentAt }: WorkerRequest) => {
  const problem = unpackProblem(packed);
  const waited = Math.max(0, Date.now() - sentAt);
  const timeLimit = input.timeLimit && Math.max(LEAST_SECONDS, input.timeLimit - waited / 1000);
  const answer = runJob(
    job,
    problem,
    { ...input, timeLimit },
    { isCancelled: () => Atomics.load(cancelFlag, 0) !== 0, onProgress: (progress) => reply({ progress }) },
  );
  const heap = getHeapStatistics();
  reply({ answer, bytesHeld: heap.total_heap_size + heap.external_memory });
});

// The entry of a solver thread. It runs one job after another; an exception ends the thread.
import { getHeapStatistics } from "node:v8";
import { parentPort, workerData } from "node:worker_threads";
import type { Progress } from "../auction/solution";
import { UnsupportedProblem } from "../solver/request";
import { runJob, timeLeft } from "./job";
import type { WorkerData, WorkerReply, WorkerRequest } from "./messages";
import { unpackProblem } from "./packed-problem";

const { cancelFlag } = workerData as WorkerData;
const reply = (message: WorkerReply) => parentPort?.postMessage(message);

parentPort?.on("message", ({ job, problem: packed, input, sentAt }: WorkerRequest) => {
  const problem = unpackProblem(packed);
  const host = {
    isCancelled: () => Atomics.load(cancelFlag, 0) !== 0,
    onProgress: (progress: Progress) => reply({ progress }),
  };
  try {
    const answer = runJob(job, problem, timeLeft(input, Math.max(0, Date.now() - sentAt)), host);
    const heap = getHeapStatistics();
    reply({ answer, bytesHeld: heap.total_heap_size + heap.external_memory });
  } catch (error) {
    if (!(error instanceof UnsupportedProblem)) throw error;
    reply({ refusal: error.message });
  }
});

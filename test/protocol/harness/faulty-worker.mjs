// Stands in for worker.js in a copy of dist/. A problem's first item names the fault; any other problem is solved.
import { parentPort } from "node:worker_threads";

const FAULTS = {
  throws() {
    // The real worker's listener still runs after this one, and must not get its answer out first.
    parentPort.postMessage = () => {};
    throw new Error("the bound went negative");
  },
  exits: () => process.exit(7),
  hangs() {
    for (;;);
  },
  hoards() {
    for (const hoard = []; ;) hoard.push(new Array(10_000).fill(0.5));
  },
};

parentPort.on("message", ({ problem }) => FAULTS[problem.items[0]]?.());

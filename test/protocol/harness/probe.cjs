// Preloaded into a server under test. Answers each IPC message with the threads and memory that the process holds.
if (process.send) {
  let threads = 0;
  let started = 0;
  process.on("worker", (worker) => {
    threads++;
    started++;
    worker.on("exit", () => threads--);
  });
  process.on("message", () => {
    globalThis.gc();
    const { heapUsed, external, rss } = process.memoryUsage();
    process.send({ threads, started, heap: heapUsed + external, rss, peak: 1024 * process.resourceUsage().maxRSS });
  });
  // The probe must not be what keeps the server alive.
  process.channel.unref();
}

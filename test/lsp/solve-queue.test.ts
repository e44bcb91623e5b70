import { expect, test } from "vitest";
import { SolveQueue } from "../../server/src/lsp/solve-queue";

test("a lane runs one solve at a time, goes on after a failure, and holds up no other lane", async () => {
  const running = new Map();
  const queue = new SolveQueue({
    run: (name) => new Promise((resolve, reject) => running.set(name, { resolve, reject })),
  });
  const started = async () => (await new Promise(setImmediate), [...running.keys()]);
  const [first, second] = [queue.run("a", "first"), queue.run("a", "second")];
  void queue.run("a", "third");
  void queue.run("b", "other");
  expect(await started()).toEqual(["first", "other"]);

  running.get("first").reject(new Error("failed"));
  await expect(first).rejects.toThrow("failed");
  expect(await started()).toEqual(["first", "other", "second"]);

  running.get("second").resolve("solved");
  expect(await second).toBe("solved");
  expect(await started()).toEqual(["first", "other", "second", "third"]);
});

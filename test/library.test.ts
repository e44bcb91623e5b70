import { createRequire } from "node:module";
import { expect, it } from "vitest";
import { generatedDocument } from "../server/src/formats/documents";

const library = createRequire(import.meta.url)("../dist/index.js");
const { parse, solve } = library;
const TEXT = "agent 1: a : 3, b : 1\nagent 2: a : 1, b : 4\n";
const hard = () => parse(generatedDocument({ family: "dense", agents: 30, items: 150 })).problem;

it("exports two functions", () => {
  expect(Object.keys(library).sort()).toEqual(["parse", "solve"]);
});

it.each(["auto", "textbook"])("parses and solves with %s", async (algorithm) => {
  const { problem, diagnostics } = parse(`\ufeff${TEXT}`);
  expect([problem, diagnostics]).toEqual([{ agents: ["1", "2"], items: ["a", "b"] }, []]);
  expect(await solve(problem, { algorithm })).toMatchObject({
    status: "optimal",
    nashWelfare: "12",
    stats: { algorithm },
  });
});

it("gives mistakes as diagnostics, and never solves such a file", async () => {
  const { problem, diagnostics } = parse(`${TEXT}agent 3: a : -1\n`);
  expect(diagnostics).toEqual([
    { line: 3, column: 14, severity: "error", code: "negative-weight", message: expect.any(String) },
  ]);
  await expect(solve(problem)).rejects.toThrow(/line 3/);
});

it("reports progress, and gives the best so far when aborted", async () => {
  const controller = new AbortController();
  const onProgress = ({ milliseconds }) => milliseconds > 200 && controller.abort();
  const result = await solve(hard(), { timeLimit: 0, signal: controller.signal, onProgress });
  expect(result.status).toBe("cancelled");
  expect(result.agents.flatMap(({ items }) => items)).toHaveLength(150);
});

it("stops at the time limit", async () => {
  expect((await solve(hard(), { timeLimit: 0.1 })).status).toBe("time-limit");
});

it("says what is wrong with its arguments", async () => {
  const { problem } = parse(TEXT);
  expect(() => parse(Buffer.from(TEXT))).toThrow(/string/);
  await expect(solve(TEXT)).rejects.toThrow(/parse\(text\).problem/);
  await expect(solve(parse("").problem)).rejects.toThrow(/no agents/);
  await expect(solve(problem, { algorithm: "fast" })).rejects.toThrow(/auto or textbook/);
  await expect(solve(problem, { timeLimit: NaN })).rejects.toThrow(/timeLimit/);
});

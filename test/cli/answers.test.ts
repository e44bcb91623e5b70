import { afterAll, expect, test } from "vitest";
import { Scratch } from "../support/cli";

const scratch = new Scratch();
afterAll(() => scratch.remove());

const ENVY = scratch.write(
  "envy.ppc",
  "agent Ann: piano : 7, clock : 5, rug : 1\nagent Bo: piano : 3, clock : 2, rug : 4\n",
);
const TWINS = scratch.write("twins.ppc", "agent Ann: house : 100, pen : 1\nagent Bo: house : 100, pen : 1\n");
const json = (...args) => {
  const { status, stdout } = scratch.run([...args, "--json"]);
  return { exit: status, ...JSON.parse(stdout) };
};

test("what-if holds --rule on both sides, and its own rules on one", () => {
  expect(json("what-if", ENVY, "forbid Bo: piano", "--rule", "give Ann: rug")).toMatchObject({
    exit: 0,
    before: { nashWelfare: "18" },
    after: { nashWelfare: "16" },
  });
  const { moves, cost } = json("what-if", ENVY, "give Bo: clock");
  expect(moves).toEqual([{ item: "clock", from: "Ann", to: "Bo" }]);
  expect(cost).toBeCloseTo(1 - Math.sqrt(42 / 48), 12);
});

test("what-if tells a wrong rule from rules that leave no allocation", () => {
  const { status, stderr } = scratch.run(["what-if", ENVY, "give Bo: paino"]);
  expect([status, stderr]).toEqual([1, expect.stringContaining("'paino'")]);
  const rules = ["limit Ann: at least 1 of rug", "limit Bo: exactly 1 of rug"];
  const stuck = scratch.run(["what-if", ENVY, ...rules]);
  expect([stuck.status, stuck.stdout]).toEqual([4, expect.stringContaining(rules.join("; "))]);
});

test("what-if does not warn of an allocation block that its rule breaks", () => {
  const input = "agent Ann: a : 2, b : 1\nagent Bo: a : 1, b : 2\nallocation old:\n  Ann = {a}\n";
  expect(scratch.run(["what-if", "-", "give Bo: a"], { input })).toMatchObject({ status: 0, stderr: "" });
});

test("ties lists as many optima as it is asked for", () => {
  expect(json("ties", ENVY)).toMatchObject({ exit: 0, unique: true, more: false, allocations: { length: 1 } });
  expect(json("ties", TWINS)).toMatchObject({ unique: false, more: false, allocations: { length: 2 } });
  expect(json("ties", TWINS, "--count", "1")).toMatchObject({ unique: false, more: true, allocations: { length: 1 } });
});

test("a lottery states its seed, and an export repeats its draw", () => {
  for (const seed of ["0", "1"]) {
    const { agents, ...result } = json("solve", TWINS, "--lottery", seed);
    expect(result.seed).toBe(Number(seed));
    const csv = scratch.run(["export", TWINS, "--format", "csv", "--lottery", seed]).stdout;
    expect(csv).toContain(`Ann,${agents[0].items[0]},`);
  }
});

test("--envy-free says what it costs, or that there is no such allocation", () => {
  expect(scratch.run(["solve", ENVY, "--envy-free"]).stdout).toMatch(/^Nash welfare 42,[^]*it costs 6.5%/);
  expect(json("solve", TWINS, "--envy-free")).toMatchObject({ exit: 4, status: "infeasible", obeysRules: false });
  expect(scratch.run(["solve", ENVY, "--envy-free", "--algorithm", "textbook"]).status).toBe(2);
});

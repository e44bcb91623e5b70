import { describe, expect, it } from "vitest";
import { FAMILIES, generate } from "../../server/src/formats/generate";
import { solve } from "../solver/support";

describe.each(FAMILIES)("the %s family", (family) => {
  it.each([
    [1, 1],
    [7, 2],
    [5, 12],
    [60, 40],
  ])("has exactly %i agents and %i items, and sound goals for every agent", (agents, items) => {
    const problem = generate({ family, agents, items, seed: agents + items });
    expect([problem.agents.length, problem.items.length]).toEqual([agents, items]);
    for (const { goals } of problem.agents) {
      expect(goals.length).toBeGreaterThan(0);
      expect(new Set(goals.map(({ cube }) => cube.join())).size).toBe(goals.length);
      expect(goals.every(({ weight }) => weight.units > 0n)).toBe(true);
      const ascending = (cube) => cube.every((item, at) => item > (cube[at - 1] ?? -1) && item < items);
      expect(goals.every(({ cube }) => cube.length > 0 && ascending(cube))).toBe(true);
    }
  });

  it("has an allocation that obeys its rules, at any size", () => {
    for (const agents of [1, 2, 3, 4, 11]) {
      for (const items of [1, 2, 4, 7]) {
        const problem = generate({ family, agents, items, seed: agents * items });
        expect(solve(problem, "auto", { gap: 0.9 }).obeysRules, `${agents}×${items}`).toBe(true);
      }
    }
  });

  it("depends on the seed and on nothing else", () => {
    const draw = (seed) => generate({ family, agents: 4, items: 9, seed });
    expect(draw(5)).toEqual(draw(5));
    expect(draw(5)).not.toEqual(draw(6));
  });
});

it("draws from the thesis family with seed 1 by default", () => {
  expect(generate({ agents: 3, items: 6 })).toEqual(generate({ agents: 3, items: 6, family: "thesis", seed: 1 }));
});

it("leaves an additive agent a goal when 1000 points do not go round", () => {
  expect(generate({ family: "additive", agents: 1, items: 10_000 }).agents[0].goals).toHaveLength(1);
});

it("refuses a goal base that no file may hold", () => {
  expect(() => generate({ family: "twins", agents: 2000, items: 1000 })).toThrow(/would exceed [\d,]+ goals/);
});

// The benchmark's problems. A case is made when it is needed, since the large ones take memory.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { FAMILIES, generate } from "../../../server/src/formats/generate";
import { analyse } from "../../../server/src/language/analyse";

export const SIZES = ["small", "medium", "large"];

/** Agents and items for each size, and then for the top rung, which is there to be hard. */
// prettier-ignore
const SHAPES = {
  thesis:    [[5, 12],  [8, 30],    [10, 50],    [15, 75]],
  sparse:    [[5, 12],  [8, 30],    [12, 50],    [20, 100]],
  dense:     [[4, 10],  [6, 20],    [8, 32],     [10, 50]],
  additive:  [[5, 12],  [20, 60],   [100, 300],  [300, 900]],
  regions:   [[5, 12],  [20, 100],  [50, 300],   [200, 1200]],
  packages:  [[8, 14],  [20, 40],   [40, 100],   [80, 200]],
  twins:     [[4, 12],  [6, 24],    [10, 40],    [20, 80]],
  estate:    [[3, 12],  [3, 30],    [5, 60]],
  household: [[2, 12],  [2, 50],    [4, 60]],
  projects:  [[30, 6],  [150, 25],  [2000, 100]],
  courses:   [[20, 8],  [150, 32],  [700, 96]],
  reviews:   [[10, 15], [30, 55],   [150, 180]],
  shifts:    [[10, 9],  [30, 21],   [60, 42]],
  bids:      [[20, 20], [100, 100], [300, 300]],
};

/** `size` is one of `SIZES`, or "top". */
export function generatedCases(size, { families = FAMILIES, seed = 1, agentFactor = 1, itemFactor = 1 } = {}) {
  return families.flatMap((family) => {
    const shape = SHAPES[family][[...SIZES, "top"].indexOf(size)];
    if (!shape) return [];
    const [agents, items] = [agentFactor * shape[0], itemFactor * shape[1]];
    const problem = () => generate({ family, agents, items, seed });
    return { name: `${family} ${agents}×${items}`, group: size, family, problem };
  });
}

export function folderCases(folder) {
  const read = (file) => {
    const { problem, diagnostics } = analyse(readFileSync(join(folder, file), "utf8"));
    const error = diagnostics.find(({ severity }) => severity === "error");
    if (error) throw new Error(`${join(folder, file)}: ${error.message}`);
    return problem;
  };
  const files = readdirSync(folder).filter((file) => file.endsWith(".ppc"));
  return files
    .sort()
    .map((file) => ({ name: basename(file, ".ppc"), group: `${basename(folder)}/`, problem: () => read(file) }));
}

/** Some of each rule: a gift, a ban for every second agent, a limit for all, and a double share for every third. */
export function withRules(problem) {
  const items = problem.items.length;
  const limits = [{ least: 0, most: Math.ceil(items / problem.agents.length) + 1, items: null }];
  const agents = problem.agents.map((agent, index) => ({
    ...agent,
    given: index === 0 ? [0] : [],
    forbidden: index % 2 === 1 ? [(7 * index) % items] : [],
    limits,
    entitlement: index % 3 === 0 ? 2 : 1,
  }));
  return { ...problem, agents };
}

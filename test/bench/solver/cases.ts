// The benchmark's problems. A case is made when it is needed, since the large ones take memory.
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { generate } from "../../../server/src/formats/generate";
import { analyse } from "../../../server/src/language/analyse";

export const SIZES = ["small", "medium", "large"];

/** Agents and items, for each size. */
// prettier-ignore
const SHAPES = {
  thesis:   [[5, 12], [8, 30], [10, 50]],
  sparse:   [[5, 12], [8, 30], [12, 50]],
  dense:    [[4, 10], [6, 20], [8, 32]],
  additive: [[5, 12], [20, 60], [100, 300]],
  regions:  [[5, 12], [20, 100], [50, 300]],
  packages: [[8, 14], [20, 40], [40, 100]],
  twins:    [[4, 12], [6, 24], [10, 40]],
};

export function generatedCases(size, { agentFactor = 1, itemFactor = 1, seed = 1 } = {}) {
  return Object.entries(SHAPES).map(([family, shapes]) => {
    const [agents, items] = [agentFactor * shapes[SIZES.indexOf(size)][0], itemFactor * shapes[SIZES.indexOf(size)][1]];
    return {
      name: `${family} ${agents}×${items}`,
      group: size,
      family,
      problem: () => generate({ family, agents, items, seed }),
    };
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

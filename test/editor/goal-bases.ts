// Goal bases that several topics use.
import { execFileSync } from "node:child_process";

/** The optimum is 37 × 53 = 1,961. */
export const SMALL = `agent Ann:
  piano : 30
  piano & stool : 7
  clock : 2
agent Ben:
  clock : 40
  vase : 13
`;

export function generated(family, agents, items) {
  const options = ["--family", family, "--agents", agents, "--items", items].map(String);
  return execFileSync(process.execPath, ["dist/cli.js", "generate", ...options], { encoding: "utf8" });
}

// Random problems for experiments and benchmarks. The same request always gives the same problem.
import { whole } from "../auction/decimal";
import { type Agent, LIMITS, NO_RULES, type Problem } from "../auction/problem";
import { Random } from "../auction/random";
import { InputError } from "../text/input-error";
import { type Maker, range } from "./families/drawing";
import * as plain from "./families/plain";
import * as seated from "./families/seated";

export const FAMILIES = [
  "thesis",
  "sparse",
  "dense",
  "additive",
  "regions",
  "packages",
  "twins",
  "estate",
  "household",
  "projects",
  "courses",
  "reviews",
  "shifts",
  "bids",
] as const;
export type Family = (typeof FAMILIES)[number];

export const FAMILY_DESCRIPTIONS: Record<Family, string> = {
  thesis: "Single items and large cubes, after the thesis's experiments",
  sparse: "One goal for each item, of 1 to 3 items",
  dense: "Four goals for each item, of 1 to 5 items",
  additive: "About 1,000 points spread over single items",
  regions: "Runs of neighbouring items, as in a spectrum sale",
  packages: "Six packages of 2 to 4 items, so that often not everyone can be served",
  twins: "The same goals for every agent",
  estate: "Appraised values that all share, and three keepsakes for each heir",
  household: "The same points for everyone, and a bonus for one pair of items",
  projects: "Students rank five projects and join exactly one; projects have seats",
  courses: "Students rate courses that have seats, and some of which meet at the same hour",
  reviews: "Reviewers bid on papers; each paper needs three, and loads are even",
  shifts: "Three shifts a day, all to be staffed, with one a day for each worker",
  bids: "Exclusive bids on packages: only one of a bidder's counts",
};

const MAKERS: Record<Family, Maker> = { ...plain, ...seated };

export interface GenerateRequest {
  readonly agents: number;
  readonly items: number;
  /** `thesis` by default. */
  readonly family?: Family;
  /** A whole number below 2^32; 1 by default. */
  readonly seed?: number;
}

/** Agents are named 1, 2, … and items p1, p2, …. Every agent has a goal, weights are whole, and the rules can be met. */
export function generate({ agents, items, family = "thesis", seed = 1 }: GenerateRequest): Problem {
  const drawing = MAKERS[family](new Random(seed), items, agents);
  let goalCount = 0;
  let leastBytes = 0;
  const drawAgent = (agent: number): Agent => {
    const drawn = drawing.agent(agent);
    const goals = drawn.goals.map((goal) => ({ ...goal, weight: whole(goal.weight) }));
    goalCount += goals.length;
    for (const { cube } of goals) leastBytes += cube.length * "p1 & ".length;
    if (goalCount > LIMITS.goals) throw tooLarge(`${LIMITS.goals.toLocaleString("en")} goals`);
    if (leastBytes > LIMITS.bytes) throw tooLarge("20 MB");
    return { name: String(agent + 1), ...NO_RULES, ...drawn, goals };
  };
  return {
    items: range(items).map((item) => `p${item + 1}`),
    seats: drawing.seats ?? range(items).map(() => null),
    agents: range(agents).map(drawAgent),
  };
}

function tooLarge(limit: string): InputError {
  return new InputError("limit-exceeded", `This goal base would exceed ${limit}. Ask for fewer agents or items.`);
}

// Which bundles an agent may hold, and which allocations obey every rule.
import { type Allocation, type Bundle, has, seatsOf } from "./allocation";
import type { Agent, Limit, Problem, Range } from "./problem";

/** One constraint of a problem. A line of a goal base may state many. */
export type Rule =
  | { readonly kind: "seats"; readonly item: number }
  | { readonly kind: "limit"; readonly agent: number; /** An index into its `limits`. */ readonly limit: number }
  | { readonly kind: "give" | "forbid"; readonly agent: number; readonly item: number };

export function obeysRules(problem: Problem, allocation: Allocation): boolean {
  return brokenRule(problem, allocation) === undefined;
}

/** The first rule that the allocation breaks, minimums included. */
export function brokenRule(problem: Problem, allocation: Allocation): Rule | undefined {
  const filled = new Int32Array(problem.items.length);
  for (let agent = 0; agent < problem.agents.length; agent++) {
    const broken = brokenBundleRule(problem, agent, allocation[agent]);
    if (broken) return broken;
    for (const item of allocation[agent]) filled[item]++;
  }
  const item = filled.findIndex((count, item) => !isWithin(count, seatsOf(problem, item)));
  return item < 0 ? undefined : { kind: "seats", item };
}

/** The first of the agent's own rules that the bundle breaks. */
export function brokenBundleRule({ agents }: Problem, agent: number, bundle: Bundle): Rule | undefined {
  const { given, forbidden, limits } = agents[agent];
  for (const item of given) if (!has(bundle, item)) return { kind: "give", agent, item };
  for (const item of bundle) if (has(forbidden, item)) return { kind: "forbid", agent, item };
  const limit = limits.findIndex((limit) => !isWithin(countedBy(limit, bundle), limit));
  return limit < 0 ? undefined : { kind: "limit", agent, limit };
}

/** How many of the bundle's items count towards the limit. */
export function countedBy({ items }: Limit, bundle: Bundle): number {
  if (!items) return bundle.length;
  const few = items.length < bundle.length ? items : bundle;
  const many = few === items ? bundle : items;
  let count = 0;
  for (let index = 0; index < few.length; index++) if (has(many, few[index])) count++;
  return count;
}

/** Whether no upper limit is passed. Every part of such a bundle fits too. */
export function fitsLimits(limits: readonly Limit[], bundle: Bundle): boolean {
  return limits.every((limit) => bundle.length <= limit.most || countedBy(limit, bundle) <= limit.most);
}

/** The most items that the agent may hold in all; Infinity without such a limit. */
export function mostItems({ limits }: Pick<Agent, "limits">): number {
  return limits.reduce((fewest, { items, most }) => (items ? fewest : Math.min(fewest, most)), Infinity);
}

export function leastItems({ limits }: Pick<Agent, "limits">): number {
  return limits.reduce((top, { items, least }) => (items ? top : Math.max(top, least)), 0);
}

/** Whether a rule asks for items beyond the given ones, so that giving out nothing more may break it. */
export function hasMinimums({ seats, agents }: Problem): boolean {
  const asks = (range: Range | null) => range !== null && range.least > 0;
  return seats.some(asks) || agents.some(({ limits }) => limits.some(asks));
}

export function hasSeats({ seats }: Problem): boolean {
  return seats.some((range) => range !== null);
}

export function isWithin(count: number, { least, most }: Range): boolean {
  return count >= least && count <= most;
}

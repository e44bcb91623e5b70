// The result of a solve as JSON, as the command line, the server and the library give it.
import { holdersOf } from "../auction/allocation";
import { decimalText } from "../auction/decimal";
import { FairnessJudge } from "../auction/fairness";
import type { Problem } from "../auction/problem";
import { hasSeats, type Rule } from "../auction/rules";
import type { Solution } from "../auction/solution";
import { spareItems, utilities } from "../auction/valuation";
import { welfare } from "../auction/welfare";
import { ruleText } from "./rule-text";

/** Exact numbers are plain decimal strings. */
export interface SolveReport {
  status: Solution["status"];
  /** False if the rules conflict, or the search stopped before it found an allocation. The bundles are then empty. */
  obeysRules: boolean;
  /** If infeasible: rules that cannot hold together, as few as were found. */
  conflict?: RuleLine[];
  nashWelfare: string;
  served: number;
  servedProduct: string;
  gap: number | null;
  /** While the number served is unproven: how many more agents could be served at most, if that is known. */
  servedGap?: number;
  /** If ties were broken by lot. */
  seed?: number;
  /** If only envy-free allocations were considered. */
  amongEnvyFree?: boolean;
  agents: AgentReport[];
  /** Every item, with the agents who hold it. */
  roster: { item: string; holders: string[] }[];
  /** The items without a holder. */
  unassigned: string[];
  stats: Solution["stats"];
}

export interface RuleLine {
  /** Counts from 1. Null for a rule that stands on no line of a file. */
  line: number | null;
  text: string;
}

export interface AgentReport {
  name: string;
  items: string[];
  /** Those of `items` that add nothing to the utility. */
  spare: string[];
  utility: string;
  entitlement: number;
  /** These four weigh each utility by its agent's entitlement. */
  envyFree: boolean;
  envyFreeUpToOneItem: boolean;
  /** Counts only the best part of a bundle that its own bans and upper limits allow. Null if that is too hard to tell. */
  envyFreeWithinRules: boolean | null;
  proportional: boolean;
  /** The agents whom this one envies, and what their bundles are worth to it. With seats or over 2,000 agents, the 20 most envied. */
  envies: { name: string; worth: string }[];
}

/** Finds the lines that state some rules. */
export type LinesOf = (rules: readonly Rule[]) => readonly RuleLine[];

const MOST_ENVIED = 20;
const MOST_AGENTS_LISTED_WHOLE = 2_000;

export function solveReport(problem: Problem, solution: Solution, linesOf?: LinesOf): SolveReport {
  const { items, agents } = problem;
  const { status, obeysRules, conflict, allocation, gap, servedGap, seed, amongEnvyFree, stats } = solution;
  const values = utilities(problem, allocation);
  const { served, servedProduct } = welfare(problem, values);
  const product = decimalText(servedProduct);
  const holders = holdersOf(problem, allocation);
  const judge = new FairnessJudge(problem, allocation);
  const most = mostEnvied(problem);
  const names = (bundle: readonly number[]) => bundle.map((item) => items[item]);
  return {
    status,
    obeysRules,
    ...(conflict && { conflict: conflictOf(problem, solution, linesOf) }),
    nashWelfare: served === values.length ? product : "0",
    served,
    servedProduct: product,
    gap,
    ...(servedGap !== undefined && { servedGap }),
    ...(seed !== undefined && { seed }),
    ...(amongEnvyFree && { amongEnvyFree }),
    agents: allocation.map((bundle, agent) => {
      const { name, entitlement, goals } = agents[agent];
      const fairness = judge.fairnessFor(agent, most, "envied");
      const { envyFree, envyFreeUpToOneItem, envyFreeWithinRules, proportional, opinions } = fairness;
      return {
        name,
        items: names(bundle),
        spare: names(spareItems(goals, bundle)),
        utility: decimalText(values[agent]),
        entitlement,
        envyFree,
        envyFreeUpToOneItem,
        envyFreeWithinRules,
        proportional,
        envies: opinions.map((other) => ({ name: agents[other.agent].name, worth: decimalText(other.worth) })),
      };
    }),
    roster: items.map((name, item) => ({ item: name, holders: holders[item].map((agent) => agents[agent].name) })),
    unassigned: items.filter((_, item) => holders[item].length === 0),
    stats,
  };
}

/** The rules at fault, as the lines that state them, or else in words. */
export function conflictOf(problem: Problem, { conflict = [] }: Solution, linesOf?: LinesOf): RuleLine[] {
  if (linesOf) return linesOf(conflict).map(({ line, text }) => ({ line, text }));
  return conflict.map((rule) => ({ line: null, text: ruleText(problem, rule) }));
}

/** How many bundles an agent's list may name. Where all can envy all, whole lists grow as the square of the agents. */
export function mostEnvied(problem: Problem): number {
  return hasSeats(problem) || problem.agents.length > MOST_AGENTS_LISTED_WHOLE ? MOST_ENVIED : Infinity;
}

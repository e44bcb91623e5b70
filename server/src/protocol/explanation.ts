// A result made ready to draw. Agents are indexes into `agents`. Every string is plain text, to be shown as it is.
import type { Solution } from "../auction/solution";
import type { SourceRange } from "./source-range";

/** With more agents than this, a product or a matrix of all against all is no longer readable. */
export const FEW_AGENTS = 8;

export interface Explanation {
  status: Solution["status"];
  /** Such as "Nash welfare 128". */
  headline: string;
  /** Such as "proven optimal", or "stopped at the time limit, within 2.1% of the optimum". */
  verdict: string;
  /** Further sentences: the geometric mean, who is left out, the work that it took. */
  details: string[];
  agents: ExplainedAgent[];
  /** Items that the rules leave without a taker. */
  unassigned: string[];
  /** The file's allocation blocks. */
  allocations: ComparedAllocation[];
}

export interface Amount {
  /** To show. */
  text: string;
  /** To draw to scale. */
  value: number;
}

export interface ExplainedAgent {
  /** "Ann", or "agent 2" for a name that is a number. */
  name: string;
  range: SourceRange;
  entitlement: number;
  /** The agent's other rules, such as "at most 3 items". */
  rules: string[];
  items: { name: string; spare: boolean }[];
  utility: Amount;
  /** The most that the agent could get under the rules, if nobody else wanted anything. */
  most: Amount;
  /** False if a limit makes `most` too hard to find, so that it is only an upper bound. */
  mostIsExact: boolean;
  met: GoalList;
  unmet: GoalList;
  /** What the agent thinks of the others' bundles. Any that is not listed is worth `emptyBundle`, and not envied. */
  opinions: Opinion[];
  emptyBundle: Amount;
  envyFree: boolean;
  envyFreeUpToOneItem: boolean;
  proportional: boolean;
  /** The utility that proportionality asks for. */
  proportionalShare: Amount;
}

export interface GoalList {
  /** Heaviest first. */
  goals: ExplainedGoal[];
  /** The light goals that a long list leaves out. */
  rest: { count: number; weight: Amount } | null;
}

export interface ExplainedGoal {
  /** Such as "piano & stool". */
  cube: string;
  weight: Amount;
  range: SourceRange;
  /** Why the goal is unmet, such as "piano went to Ann"; null if it is met. */
  reason: string | null;
}

export interface Opinion {
  /** Whose bundle it is. */
  agent: number;
  worth: Amount;
  /** `up-to-one-item`: the envy ends if one item is taken from the bundle. */
  envy: "none" | "up-to-one-item" | "beyond-one-item";
}

export interface ComparedAllocation {
  name: string;
  range: SourceRange;
  /** Whether every item has an owner. */
  complete: boolean;
  /** g and h overall. */
  current: string;
  achievable: string;
  /** A sentence that holds the block against the result. */
  comparison: string;
  /** One for each of the explanation's agents. */
  agents: { items: string[]; current: Amount; achievable: Amount }[];
}

// A result made ready to draw. Agents are indexes into `agents`. Every string is plain text, to be shown as it is.
import type { Solution } from "../auction/solution";
import type { Tone } from "../report/verdict";
import type { Difference } from "./difference";
import type { SourceRange } from "./source-range";

/** With more agents than this, a product or a matrix of all against all is no longer readable. */
export const FEW_AGENTS = 8;

export interface Explanation {
  status: Solution["status"];
  /** If false, the rules conflict or the search stopped too soon, and the lists of agents and items are empty. */
  hasAllocation: boolean;
  /** Such as "Nash welfare 128". */
  headline: string;
  /** Such as "proven optimal", or "stopped at the time limit, within 2.1% of the best possible". */
  verdict: string;
  tone: Tone;
  /** Further sentences: the geometric mean, who is left out, the work that it took. */
  details: string[];
  /** If infeasible: the lines that cannot hold together. */
  conflict: { text: string; range: SourceRange }[];
  agents: ExplainedAgent[];
  /** Whether bans or upper limits make envy within the rules a test of its own. */
  hasRulesOnEnvy: boolean;
  /** This and `roster` are empty for a few agents without seats. */
  favourites: FavouriteRow[];
  roster: RosterRow[];
  /** Items without a holder. */
  unassigned: string[];
  /** The file's allocation blocks. */
  allocations: ComparedAllocation[];
}

export interface FavouriteRow {
  /** Such as "Second favourite". */
  label: string;
  /** The agents for whom that is the best goal met. */
  count: number;
}

export interface RosterRow {
  item: string;
  range: SourceRange;
  holders: number[];
  /** Such as "9 of 12". */
  filled: string;
  /** Null where there is no end to them. */
  seats: number | null;
  /** How many agents have it in a goal. */
  wantedBy: number;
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
  /** False if `most` is only an upper bound: there are minimums, or limits make it too hard to find. */
  mostIsExact: boolean;
  /** 1 if its heaviest goal is met, 2 for the next weight, and so on; null if no goal that needs an item is. */
  favourite: number | null;
  /** The goals that count. */
  met: GoalList;
  /** The others, among them alternatives that are met and outweighed. */
  unmet: GoalList;
  /** What the agent thinks of the others' bundles. Beyond `opinionsLeftOut`, any other is worth `emptyBundle`. */
  opinions: Opinion[];
  /** With seats or thousands of agents, only the bundles that it values most are listed. */
  opinionsLeftOut: number;
  enviedCount: number;
  emptyBundle: Amount;
  envyFree: boolean;
  envyFreeUpToOneItem: boolean;
  /** Null if that is too hard to tell. */
  envyFreeWithinRules: boolean | null;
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
  /** Whether the agent would gain by it, as it would not by an alternative to one as good. */
  isMiss: boolean;
  /** The rule that would grant the goal, as goal-base text, if it is a miss and can be granted. */
  grant: string | null;
}

export interface Opinion {
  /** Whose bundle it is. */
  agent: number;
  worth: Amount;
  /** `up-to-one-item`: the envy ends if one item is taken from the bundle. */
  envy: "none" | "up-to-one-item" | "beyond-one-item";
  /** Whether it envies a part that its own bans and upper limits allow; null if that is too hard to tell. */
  enviedWithinRules: boolean | null;
}

export interface ComparedAllocation {
  name: string;
  range: SourceRange;
  /** Whether it is a whole allocation, and not the start of one. */
  complete: boolean;
  /** g and h overall. */
  current: string;
  achievable: string;
  /** A sentence that holds the block against the result. */
  comparison: string;
  /** False if it breaks a rule or leaves a minimum unmet. */
  competes: boolean;
  /** From the result to the block, if that is complete. */
  difference: Difference | null;
  /** One for each of the explanation's agents. */
  agents: { items: string[]; current: Amount; achievable: Amount }[];
}

// The move of the local searches: an agent takes what one of its goals lacks, and perhaps hands an item back in return.
import type { Limit } from "../../auction/problem";
import { fitsLimits, mostItems } from "../../auction/rules";
import type { Budget } from "../core/budget";
import type { Context } from "../core/context";
import { Holdings, NO_WISH } from "./holdings";

/** How many of its items an agent tries handing back. */
const MOST_SWAPS = 6;

export class Moves {
  readonly holdings: Holdings;
  private readonly budget: Budget;
  private readonly limits: readonly number[];
  private readonly groups: readonly (readonly Limit[])[];
  /** What the move under trial has changed, as item and former wish in turn. */
  private readonly trail: number[] = [];
  /** The last agent that the move would take something from. */
  private victim = 0;

  /** With `swaps`, an item is handed back wherever that may pay, and otherwise only to keep within a limit. */
  constructor(
    { problem, incumbent, budget }: Context,
    private readonly swaps: boolean,
  ) {
    this.holdings = new Holdings(problem, incumbent.weights, budget);
    this.budget = budget;
    this.limits = problem.agents.map(mostItems);
    this.groups = problem.agents.map(({ limits }) => limits.filter(({ items }) => items));
  }

  /** Makes the move if it adds more than `least` to the value, and leaves what it added in `holdings.change`. */
  tryGoal(goal: number, least: number): boolean {
    const { holdings, trail } = this;
    const { start, wishes, agentOf, itemOf } = holdings;
    const first = start[goal];
    const end = start[goal + 1];
    const agent = agentOf[wishes[first]];
    this.budget.spend(12 + 6 * (end - first));
    if (this.estimate(goal, agent) < least) return false;

    trail.length = 0;
    holdings.change = 0;
    for (let entry = first; entry < end; entry++) this.move(itemOf[wishes[entry]], wishes[entry]);
    const excess = Math.max(holdings.bundles[agent].length - this.limits[agent], this.fitsGroups(agent) ? 0 : 1);
    const isKept =
      (excess <= 0 && holdings.change > least) ||
      ((excess === 1 || (excess <= 0 && this.swaps)) && this.handBack(goal, agent, least, excess === 1));
    if (!isKept) this.undo(0);
    this.budget.spend(holdings.takeWork());
    return isKept;
  }

  /** Roughly what the move adds, erring upwards. Most moves are turned down on this, without being made. */
  private estimate(goal: number, agent: number): number {
    const { start, wishes, agentOf, itemOf, granted, stakes, utilities, entitlements, lacking } = this.holdings;
    let gain = lacking[goal] > 1 ? this.holdings.weights[goal] : 0;
    let loss = 0;
    let victim = -1;
    let victimLoss = 0;
    for (let entry = start[goal]; entry < start[goal + 1]; entry++) {
      const held = granted[itemOf[wishes[entry]]];
      if (held === wishes[entry]) continue;
      gain += stakes[wishes[entry]];
      if (held === NO_WISH || stakes[held] <= 0) continue;
      // Two items of one agent may be in the same goal, so only the larger loss counts.
      if (agentOf[held] !== victim) victimLoss = 0;
      victim = agentOf[held];
      if (this.swaps && stakes[held] >= utilities[victim]) continue;
      const fall = (2 * entitlements[victim] * stakes[held]) / (2 * utilities[victim] - stakes[held]);
      if (fall <= victimLoss) continue;
      loss += fall - victimLoss;
      victimLoss = fall;
    }
    this.victim = victim;
    const utility = utilities[agent];
    if (utility === 0) return Infinity;
    const rise = (entitlements[agent] * gain) / Math.sqrt(utility * (utility + gain));
    // An item handed back seldom makes up for a loss of over twice the gain, unless it keeps its receiver served.
    return (this.swaps ? 2 : 1) * rise - loss;
  }

  private handBack(goal: number, agent: number, least: number, must: boolean): boolean {
    const { holdings } = this;
    const taken = this.trail.length;
    for (const wish of holdings.bundles[agent].slice(0, MOST_SWAPS)) {
      const back = holdings.wishOf(this.victim, holdings.itemOf[wish]);
      if ((back === NO_WISH && !must) || holdings.isIn(wish, goal)) continue;
      this.move(holdings.itemOf[wish], back);
      if (holdings.change > least && this.fitsGroups(agent) && this.fitsGroups(this.victim)) return true;
      this.undo(taken);
    }
    return false;
  }

  private fitsGroups(agent: number): boolean {
    if (agent < 0 || this.groups[agent].length === 0) return true;
    const { bundles, itemOf } = this.holdings;
    return fitsLimits(
      this.groups[agent],
      bundles[agent].map((wish) => itemOf[wish]).sort((a, b) => a - b),
    );
  }

  private move(item: number, wish: number): void {
    this.trail.push(item, this.holdings.granted[item]);
    this.holdings.move(item, wish);
  }

  private undo(length: number): void {
    const { trail } = this;
    for (let index = trail.length - 2; index >= length; index -= 2) this.holdings.move(trail[index], trail[index + 1]);
    trail.length = length;
  }
}

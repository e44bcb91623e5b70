// The move of the local searches: an agent takes what one of its goals lacks, and perhaps hands an item back in return.
import type { Bidders } from "../bidders";
import { isAmong } from "../lists";
import { type Int, type Ints, ints, max, type Meter, min } from "../platform";
import { Holdings, NO_WISH } from "./holdings";

/** How many of its items an agent tries handing back. */
const MOST_SWAPS = 6;

export class Moves {
  readonly holdings: Holdings;
  /** What the move under trial has changed, as item and former wish in turn. */
  private readonly trail: Int[] = [];
  /** The items that the agent may hand back. */
  private readonly swappable: Ints = ints(MOST_SWAPS);
  /** The last agent that the move would take something from. */
  private victim: Int = 0;

  /** With `swaps`, an item is handed back wherever that may pay, and otherwise only to keep within a limit. */
  constructor(
    private readonly agents: Bidders,
    private readonly swaps: boolean,
    private readonly budget: Meter,
  ) {
    this.holdings = new Holdings(agents, budget);
  }

  /** Makes the move if it adds more than `least` to the value, and leaves what it added in `holdings.change`. */
  tryGoal(goal: Int, least: number): boolean {
    const holdings = this.holdings;
    const start = holdings.start;
    const wishes = holdings.wishes;
    const agentOf = holdings.agentOf;
    const itemOf = holdings.itemOf;
    const first = start[goal];
    const end = start[goal + 1];
    const agent = agentOf[wishes[first]];
    this.budget.spend(12 + 6 * (end - first));
    if (this.estimate(goal, agent) < least) return false;

    this.trail.length = 0;
    holdings.change = 0;
    for (let entry = first; entry < end; entry++) this.move(itemOf[wishes[entry]], wishes[entry]);
    const excess = max(
      holdings.bundles[agent].length - this.agents.list[agent].capacity,
      this.fitsGroups(agent) ? 0 : 1,
    );
    const isKept =
      (excess <= 0 && holdings.change > least) ||
      ((excess === 1 || (excess <= 0 && this.swaps)) && this.handBack(goal, agent, least, excess === 1));
    if (!isKept) this.undo(0);
    this.budget.spend(holdings.takeWork());
    return isKept;
  }

  /** Roughly what the move adds, erring upwards. Most moves are turned down on this, without being made. */
  private estimate(goal: Int, agent: Int): number {
    const start = this.holdings.start;
    const wishes = this.holdings.wishes;
    const agentOf = this.holdings.agentOf;
    const itemOf = this.holdings.itemOf;
    const granted = this.holdings.granted;
    const stakes = this.holdings.stakes;
    const utilities = this.holdings.utilities;
    const entitlements = this.holdings.entitlements;
    let gain = this.holdings.lacking[goal] > 1 ? this.holdings.weights[goal] : 0;
    let loss = 0.0;
    let victim = -1;
    let victimLoss = 0.0;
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
    return (this.swaps ? 2 * rise : rise) - loss;
  }

  private handBack(goal: Int, agent: Int, least: number, must: boolean): boolean {
    const holdings = this.holdings;
    const taken = this.trail.length;
    const count = min(MOST_SWAPS, holdings.bundles[agent].length);
    for (let at = 0; at < count; at++) this.swappable[at] = holdings.bundles[agent][at];
    for (let at = 0; at < count; at++) {
      const wish = this.swappable[at];
      const back = holdings.wishOf(this.victim, holdings.itemOf[wish]);
      if ((back === NO_WISH && !must) || holdings.isIn(wish, goal)) continue;
      this.move(holdings.itemOf[wish], back);
      if (holdings.change > least && this.fitsGroups(agent) && this.fitsGroups(this.victim)) return true;
      this.undo(taken);
    }
    return false;
  }

  private fitsGroups(agent: Int): boolean {
    if (agent < 0) return true;
    const groups = this.agents.list[agent].groups;
    const bundle = this.holdings.bundles[agent];
    for (let group = 0; group < groups.length; group++) {
      let held = 0;
      for (let at = 0; at < bundle.length; at++)
        if (isAmong(groups[group].members, this.holdings.itemOf[bundle[at]])) held++;
      if (held > groups[group].most) return false;
    }
    return true;
  }

  private move(item: Int, wish: Int): void {
    this.trail.push(item);
    this.trail.push(this.holdings.granted[item]);
    this.holdings.move(item, wish);
  }

  private undo(length: Int): void {
    const trail = this.trail;
    for (let index = trail.length - 2; index >= length; index -= 2) this.holdings.move(trail[index], trail[index + 1]);
    trail.length = length;
  }
}

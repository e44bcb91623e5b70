// Who holds what, kept so that the effect of a move can be read off without making it.
// A wish is an agent and an item that is in one of its goals. All are numbered through, and so are the goals.
import { type Bidders, NOBODY } from "../bidders";
import { emptyLists, packed, packedDoubles, remove } from "../lists";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter } from "../platform";

export const NO_WISH = -1;
/** Serving one more agent outweighs any product. */
const SERVED = 1e9;

export class Holdings {
  /** By wish. Its stake is the weight of the goals that hang on it alone: what it adds, or would add. */
  readonly agentOf: Ints;
  readonly itemOf: Ints;
  readonly stakes: Doubles;
  /** By goal: its wishes are `wishes[start[g]]` up to `wishes[start[g + 1]]`, and `lacking` of them are not granted. */
  readonly start: Ints;
  readonly wishes: Ints;
  readonly weights: Doubles;
  readonly lacking: Ints;
  /** By item, the wish that is granted; by agent, those that are granted, and its utility. */
  readonly granted: Ints;
  readonly bundles: Int[][];
  readonly utilities: Doubles;
  readonly entitlements: Doubles;
  /** What the moves have added to the value, with `SERVED` for each agent served. Whoever reads it may reset it. */
  change: number = 0;
  private work: Int = 0;
  /** By item, the wishes for it in order; by wish, its goals. */
  private readonly wishesFor: Int[][];
  private readonly goalsAt: Int[][];
  /** By goal, the exclusive or of the lacking wishes, which names the last one. */
  private readonly lackingBits: Ints;
  private readonly metGoals: Ints;

  /** Each bidder is one agent. */
  constructor(agents: Bidders, budget: Meter) {
    const count = agents.list.length;
    const agentOf: Int[] = [];
    const itemOf: Int[] = [];
    const start: Int[] = [0];
    const wishes: Int[] = [];
    const weights: number[] = [];
    const goalsAt: Int[][] = [];
    const wishesFor = emptyLists(agents.items);
    const utilities = doubles(count);
    const metGoals = ints(count);
    const entitlements = doubles(count);
    for (let agent = 0; agent < count; agent++) {
      const goals = agents.list[agent].goals;
      budget.spend(20 * goals.length);
      entitlements[agent] = agents.list[agent].entitlement;
      for (let goal = 0; goal < goals.length; goal++) {
        const cube = goals[goal].cube;
        for (let at = 0; at < cube.length; at++) {
          const known = wishesFor[cube[at]];
          if (known.length === 0 || agentOf[known[known.length - 1]] !== agent) {
            known.push(itemOf.push(cube[at]) - 1);
            agentOf.push(agent);
            goalsAt.push([]);
          }
          wishes.push(known[known.length - 1]);
          goalsAt[known[known.length - 1]].push(weights.length);
        }
        start.push(wishes.length);
        weights.push(goals[goal].weight);
        if (cube.length > 0) continue;
        utilities[agent] += goals[goal].weight;
        metGoals[agent] += 1;
      }
    }
    this.utilities = utilities;
    this.metGoals = metGoals;
    this.entitlements = entitlements;
    this.goalsAt = goalsAt;
    this.wishesFor = wishesFor;
    this.agentOf = packed(agentOf);
    this.itemOf = packed(itemOf);
    this.start = packed(start);
    this.wishes = packed(wishes);
    this.weights = packedDoubles(weights);
    this.stakes = doubles(itemOf.length);
    this.lacking = ints(weights.length);
    this.lackingBits = ints(weights.length);
    this.granted = ints(agents.items).fill(NO_WISH);
    this.bundles = emptyLists(count);
    for (let goal = 0; goal < weights.length; goal++) {
      this.lacking[goal] = start[goal + 1] - start[goal];
      for (let entry = start[goal]; entry < start[goal + 1]; entry++) this.lackingBits[goal] ^= wishes[entry];
      if (this.lacking[goal] === 1) this.stakes[this.lackingBits[goal]] += weights[goal];
    }
  }

  wishOf(agent: Int, item: Int): Int {
    const wishes = this.wishesFor[item];
    for (let low = 0, high = wishes.length; low < high;) {
      const middle = (low + high) >> 1;
      if (this.agentOf[wishes[middle]] === agent) return wishes[middle];
      if (this.agentOf[wishes[middle]] < agent) low = middle + 1;
      else high = middle;
    }
    return NO_WISH;
  }

  isIn(wish: Int, goal: Int): boolean {
    return this.goalsAt[wish].includes(goal);
  }

  /** An item that its owner does not want counts as nobody's. */
  adopt(owners: Int[]): void {
    for (let item = 0; item < owners.length; item++) this.move(item, this.wishOf(owners[item], item));
  }

  /** By item, who has it when these wishes are granted. */
  owners(granted: Ints): Int[] {
    const owners: Int[] = [];
    for (let item = 0; item < granted.length; item++)
      owners.push(granted[item] === NO_WISH ? NOBODY : this.agentOf[granted[item]]);
    return owners;
  }

  /** The work of the moves since the last call. It is counted afterwards, so that no stop comes in mid-move. */
  takeWork(): Int {
    const work = this.work;
    this.work = 0;
    return work;
  }

  /** Takes the item from whoever holds it, and grants the wish for it, if there is one. */
  move(item: Int, wish: Int): void {
    const former = this.granted[item];
    if (former === wish) return;
    this.granted[item] = wish;
    if (former !== NO_WISH) {
      remove(this.bundles[this.agentOf[former]], former);
      this.count(former, -1);
    }
    if (wish !== NO_WISH) {
      this.bundles[this.agentOf[wish]].push(wish);
      this.count(wish, 1);
    }
  }

  private count(wish: Int, sign: Int): void {
    const lacking = this.lacking;
    const lackingBits = this.lackingBits;
    const stakes = this.stakes;
    const weights = this.weights;
    const start = this.start;
    const wishes = this.wishes;
    const goals = this.goalsAt[wish];
    const agent = this.agentOf[wish];
    const before = this.utilities[agent];
    let after = before;
    for (let index = 0; index < goals.length; index++) {
      const goal = goals[index];
      const bits = lackingBits[goal];
      lackingBits[goal] ^= wish;
      lacking[goal] -= sign;
      const othersLacking = sign > 0 ? lacking[goal] : lacking[goal] - 1;
      if (othersLacking === 1) stakes[sign > 0 ? bits ^ wish : bits] += weights[goal] * sign;
      if (othersLacking > 0) continue;
      after += weights[goal] * sign;
      this.metGoals[agent] += sign;
      for (let entry = start[goal]; entry < start[goal + 1]; entry++)
        if (wishes[entry] !== wish) stakes[wishes[entry]] += weights[goal] * sign;
    }
    this.work += 20 + 4 * goals.length;
    // Sums of very unequal weights drift, so it is the count of met goals that says whether an agent is served.
    after = this.metGoals[agent] === 0 ? 0 : Math.max(after, 1e-30);
    this.utilities[agent] = after;
    if (before === after) return;
    if (before > 0 && after > 0) this.change += this.entitlements[agent] * Math.log(after / before);
    else this.change += (SERVED + this.entitlements[agent] * Math.log(before + after)) * sign;
  }
}

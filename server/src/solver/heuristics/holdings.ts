// Who holds what, kept so that the effect of a move can be read off without making it.
// A wish is an agent and an item that is in one of its goals. All are numbered through, and so are the goals.
import { NOBODY } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import type { Budget } from "../core/budget";
import type { Owners } from "../core/incumbent";

export const NO_WISH = -1;
/** Serving one more agent outweighs any product. */
const SERVED = 1e9;

export class Holdings {
  /** By wish. Its stake is the weight of the goals that hang on it alone: what it adds, or would add. */
  readonly agentOf: Int32Array;
  readonly itemOf: Int32Array;
  readonly stakes: Float64Array;
  /** By goal: its wishes are `wishes[start[g]]` up to `wishes[start[g + 1]]`, and `lacking` of them are not granted. */
  readonly start: Int32Array;
  readonly wishes: Int32Array;
  readonly weights: Float64Array;
  readonly lacking: Int32Array;
  /** By item, the wish that is granted; by agent, those that are granted, and its utility. */
  readonly granted: Int32Array;
  readonly bundles: number[][];
  readonly utilities: Float64Array;
  readonly entitlements: Float64Array;
  /** What the moves have added to the value, with `SERVED` for each agent served. Whoever reads it may reset it. */
  change = 0;
  private work = 0;
  private readonly wishAt: Map<number, number>[];
  private readonly goalsAt: number[][] = [];
  /** By goal, the exclusive or of the lacking wishes, which names the last one. */
  private readonly lackingBits: Int32Array;
  private readonly metGoals: Int32Array;

  constructor({ agents, items }: Problem, weights: readonly (readonly number[])[], budget: Budget) {
    this.utilities = new Float64Array(agents.length);
    this.metGoals = new Int32Array(agents.length);
    const [agentOf, itemOf, start, wishes]: number[][] = [[], [], [0], []];
    const goalWeights: number[] = [];
    this.wishAt = agents.map(({ goals }, agent) => {
      budget.spend(20 * goals.length);
      const own = new Map<number, number>();
      goals.forEach(({ cube }, goal) => {
        for (const item of cube) {
          let wish = own.get(item);
          if (wish === undefined) {
            own.set(item, (wish = itemOf.push(item) - 1));
            agentOf.push(agent);
            this.goalsAt.push([]);
          }
          wishes.push(wish);
          this.goalsAt[wish].push(goalWeights.length);
        }
        start.push(wishes.length);
        goalWeights.push(weights[agent][goal]);
        if (cube.length > 0) return;
        this.utilities[agent] += weights[agent][goal];
        this.metGoals[agent]++;
      });
      return own;
    });
    this.agentOf = new Int32Array(agentOf);
    this.itemOf = new Int32Array(itemOf);
    this.start = new Int32Array(start);
    this.wishes = new Int32Array(wishes);
    this.weights = new Float64Array(goalWeights);
    this.stakes = new Float64Array(itemOf.length);
    this.lacking = new Int32Array(goalWeights.length);
    this.lackingBits = new Int32Array(goalWeights.length);
    goalWeights.forEach((weight, goal) => {
      this.lacking[goal] = start[goal + 1] - start[goal];
      for (let entry = start[goal]; entry < start[goal + 1]; entry++) this.lackingBits[goal] ^= wishes[entry];
      if (this.lacking[goal] === 1) this.stakes[this.lackingBits[goal]] += weight;
    });
    this.granted = new Int32Array(items.length).fill(NO_WISH);
    this.bundles = agents.map(() => []);
    this.entitlements = Float64Array.from(agents, ({ entitlement }) => entitlement);
  }

  wishOf(agent: number, item: number): number {
    return this.wishAt[agent]?.get(item) ?? NO_WISH;
  }

  isIn(wish: number, goal: number): boolean {
    return this.goalsAt[wish].includes(goal);
  }

  /** An item that its owner does not want counts as nobody's. */
  adopt(allocation: Owners): void {
    allocation.forEach((owner, item) => this.move(item, this.wishOf(owner, item)));
  }

  allocation(granted = this.granted): number[] {
    return Array.from(granted, (wish) => (wish === NO_WISH ? NOBODY : this.agentOf[wish]));
  }

  /** The work of the moves since the last call. It is counted afterwards, so that no stop comes in mid-move. */
  takeWork(): number {
    const { work } = this;
    this.work = 0;
    return work;
  }

  /** Takes the item from whoever holds it, and grants the wish for it, if there is one. */
  move(item: number, wish: number): void {
    const former = this.granted[item];
    if (former === wish) return;
    this.granted[item] = wish;
    if (former !== NO_WISH) {
      const bundle = this.bundles[this.agentOf[former]];
      bundle[bundle.indexOf(former)] = bundle[bundle.length - 1];
      bundle.pop();
      this.count(former, -1);
    }
    if (wish !== NO_WISH) {
      this.bundles[this.agentOf[wish]].push(wish);
      this.count(wish, 1);
    }
  }

  private count(wish: number, sign: 1 | -1): void {
    const { lacking, lackingBits, stakes, weights, start, wishes } = this;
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
      if (othersLacking === 1) stakes[sign > 0 ? bits ^ wish : bits] += sign * weights[goal];
      if (othersLacking > 0) continue;
      after += sign * weights[goal];
      this.metGoals[agent] += sign;
      for (let entry = start[goal]; entry < start[goal + 1]; entry++)
        if (wishes[entry] !== wish) stakes[wishes[entry]] += sign * weights[goal];
    }
    this.work += 20 + 4 * goals.length;
    // Sums of very unequal weights drift, so it is the count of met goals that says whether an agent is served.
    after = this.utilities[agent] = this.metGoals[agent] === 0 ? 0 : Math.max(after, 1e-30);
    if (before === after) return;
    if (before > 0 && after > 0) this.change += this.entitlements[agent] * Math.log(after / before);
    else this.change += sign * (SERVED + this.entitlements[agent] * Math.log(before + after));
  }
}

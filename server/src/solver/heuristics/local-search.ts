// Improves an allocation by letting an agent take what one of its goals lacks, perhaps handing an item back in return.
// It only proposes: the incumbent works out for itself what an allocation is worth.
import { type Allocation, NOBODY } from "../../auction/allocation";
import type { Problem } from "../../auction/problem";
import type { Incumbent } from "../incumbent";
import type { Watch } from "../watch";

const MOST_PASSES = 10;
const MOST_WORK = 2e7;
const MOST_SWAPS = 6;
/** Serving one more agent outweighs any product. */
const SERVED = 1e9;

interface Holder {
  readonly cubes: readonly (readonly number[])[];
  readonly weights: readonly number[];
  /** The goals that each item is in. */
  readonly touching: Map<number, number[]>;
  readonly lacking: Int32Array;
  readonly entitlement: number;
  readonly limit: number;
  readonly bundle: number[];
  utility: number;
  met: number;
}

export class LocalSearch {
  private readonly owners: number[];
  private readonly holders: Holder[];
  /** The moves since the last one that was kept, as item and former owner in turn, and what they changed in all. */
  private readonly moves: number[] = [];
  private change = 0;

  constructor(
    problem: Problem,
    private readonly incumbent: Incumbent,
    private readonly watch: Watch,
  ) {
    const { weights } = incumbent;
    this.owners = problem.items.map(() => NOBODY);
    this.holders = problem.agents.map(({ goals, entitlement, limit }, agent) => {
      watch.spend(20 * goals.length);
      const cubes = goals.map(({ cube }) => cube);
      const holder: Holder = {
        cubes,
        weights: weights[agent],
        touching: new Map(),
        lacking: new Int32Array(cubes.length),
        entitlement,
        limit: limit ?? Infinity,
        bundle: [],
        utility: 0,
        met: 0,
      };
      cubes.forEach((cube, goal) => {
        holder.lacking[goal] = cube.length;
        for (const item of cube) if (!holder.touching.get(item)?.push(goal)) holder.touching.set(item, [goal]);
        if (cube.length > 0) return;
        holder.utility += weights[agent][goal];
        holder.met++;
      });
      return holder;
    });
  }

  /** Offers the result to the incumbent, also when the search is stopped on the way. */
  improve(start: Allocation): void {
    const end = this.watch.work + MOST_WORK;
    start.forEach((owner, item) => this.move(item, owner));
    try {
      for (let pass = 0; pass < MOST_PASSES && this.watch.work < end; pass++) if (!this.sweep()) break;
    } finally {
      this.incumbent.offer(this.owners);
    }
  }

  private sweep(): boolean {
    let improved = false;
    for (let agent = 0; agent < this.holders.length; agent++) {
      const { lacking } = this.holders[agent];
      for (let goal = 0; goal < lacking.length; goal++)
        if (lacking[goal] > 0 && this.tryGoal(agent, goal)) improved = true;
    }
    return improved;
  }

  private tryGoal(agent: number, goal: number): boolean {
    const holder = this.holders[agent];
    const cube = holder.cubes[goal];
    const { owners } = this;
    this.watch.spend(100 * cube.length + holder.bundle.length);
    this.moves.length = 0;
    this.change = 0;
    const before = holder.utility;
    let victim = NOBODY;
    for (const item of cube) {
      if (owners[item] === agent) continue;
      if (owners[item] !== NOBODY) victim = owners[item];
      this.tryMove(item, agent);
    }
    const isBetter = () => this.change > 1e-6 && holder.bundle.length <= holder.limit;
    if (isBetter()) return true;
    const taken = this.moves.length;
    // An item handed back seldom makes up for a loss of over twice the gain, unless it keeps its receiver served.
    const isHopeless =
      this.change > -SERVED / 2 && this.change < -holder.entitlement * Math.log(holder.utility / before);
    for (const item of isHopeless ? [] : holder.bundle.slice(0, MOST_SWAPS)) {
      if (cube.includes(item)) continue;
      const isWanted = victim !== NOBODY && this.holders[victim].touching.has(item);
      if (!isWanted && holder.bundle.length <= holder.limit) continue;
      this.tryMove(item, isWanted ? victim : NOBODY);
      if (isBetter()) return true;
      this.undo(taken);
    }
    this.undo(0);
    return false;
  }

  private tryMove(item: number, to: number): void {
    this.moves.push(item, this.owners[item]);
    this.move(item, to);
  }

  private undo(length: number): void {
    const { moves } = this;
    for (let index = moves.length - 2; index >= length; index -= 2) this.move(moves[index], moves[index + 1]);
    moves.length = length;
  }

  private move(item: number, to: number): void {
    const from = this.owners[item];
    if (from === to) return;
    this.owners[item] = to;
    if (from !== NOBODY) {
      const { bundle } = this.holders[from];
      bundle.splice(bundle.indexOf(item), 1);
      this.count(this.holders[from], item, -1);
    }
    if (to !== NOBODY) {
      this.holders[to].bundle.push(item);
      this.count(this.holders[to], item, 1);
    }
  }

  private count(holder: Holder, item: number, sign: 1 | -1): void {
    const { lacking, weights, utility: before } = holder;
    for (const goal of holder.touching.get(item) ?? []) {
      lacking[goal] -= sign;
      if (lacking[goal] !== (sign > 0 ? 0 : 1)) continue;
      holder.utility += sign * weights[goal];
      holder.met += sign;
    }
    const after = (holder.utility = holder.met === 0 ? 0 : Math.max(holder.utility, 1e-30));
    if (before > 0 && after > 0) this.change += holder.entitlement * Math.log(after / before);
    else if (before !== after) this.change += sign * (SERVED + holder.entitlement * Math.log(before + after));
  }
}

// Chooses the pair that promises to raise the bound most on both sides: by what it did before, or by a short trial.
import { dualSimplex } from "../lp/dual";
import type { Snapshot } from "../lp/snapshot";
import { bit, type Int, type Ints, resized } from "../platform";
import type { PoolBound } from "./pool-bound";
import { type Pair, undecidedPairs } from "./ryan-foster";

const MOST_TRIALS = 4;
const TRIAL_PIVOTS = 6;
/** As a part of the room. Where columns tie, only their nudges rise, and those still tell the pairs apart. */
const LEAST_RISE = 1e-7;

/** The rises of the bound seen on one side of a pair, for each unit of the LP's solution that had to move. */
class Experience {
  total: number = 0;
  count: number = 0;
}

/** A node that is being split, and its LP. */
class Fork {
  constructor(
    readonly pair: Pair,
    readonly snapshot: Snapshot,
  ) {}
}

export class PseudoCosts {
  private readonly together: Map<number, Experience> = new Map<number, Experience>();
  private readonly apart: Map<number, Experience> = new Map<number, Experience>();
  private readonly forks: Fork[] = [];

  constructor(private readonly bound: PoolBound) {}

  /** Splits the node that was just solved, until `close`. False if the LP's solution is whole. */
  open(count: Int, allowance: number): boolean {
    const pairs = undecidedPairs(this.bound.pool, this.bound.program);
    if (pairs.length === 0) return false;
    const pair = pairs.length === 1 ? pairs[0] : this.choose(pairs, count, allowance);
    this.forks.push(new Fork(pair, this.bound.program.snapshot()));
    return true;
  }

  /** Bans the live columns that are not on this side, and returns how many are left. `together` comes first. */
  enter(count: Int, together: boolean): Int {
    const bound = this.bound;
    const fork = this.forks[this.forks.length - 1];
    if (!together) bound.program.restore(fork.snapshot);
    for (let index = 0; index < count; index++)
      bound.program.banned[bound.live[index]] = bit(!fork.pair.admits(bound.pool, bound.live[index], together));
    return bound.dropBanned(count);
  }

  /** After a side, with the rise of the bound there. */
  leave(together: boolean, rise: number): void {
    this.learn(this.forks[this.forks.length - 1].pair, together, rise);
  }

  close(): void {
    this.forks.pop();
  }

  private choose(pairs: Pair[], count: Int, allowance: number): Pair {
    const program = this.bound.program;
    const untried: Pair[] = [];
    for (let index = 0; index < pairs.length && untried.length < MOST_TRIALS; index++)
      if (!this.apart.has(pairs[index].key)) untried.push(pairs[index]);
    if (untried.length > 0) {
      this.bound.offerCheapest(count);
      const candidates = resized(program.candidates, program.candidateCount);
      const snapshot = program.snapshot();
      for (let side = 0; side < 2 * untried.length; side++)
        this.trial(untried[side >> 1], side % 2 === 0, candidates, snapshot, allowance);
    }

    const room = Math.max(this.bound.nudge, allowance - program.objective());
    let best = pairs[0];
    let most = 0.0;
    for (let index = 0; index < pairs.length; index++) {
      const promise = this.expected(pairs[index], true, room) * this.expected(pairs[index], false, room);
      if (promise <= most) continue;
      best = pairs[index];
      most = promise;
    }
    return best;
  }

  private expected(pair: Pair, together: boolean, room: number): number {
    const side = together ? this.together : this.apart;
    if (!side.has(pair.key)) return 0;
    const seen = side.get(pair.key) as Experience;
    return Math.max(LEAST_RISE * room, Math.min(room, (moved(pair, together) * seen.total) / seen.count));
  }

  private learn(pair: Pair, together: boolean, rise: number): void {
    const side = together ? this.together : this.apart;
    if (!side.has(pair.key)) side.set(pair.key, new Experience());
    const seen = side.get(pair.key) as Experience;
    seen.total += Math.max(0, rise) / moved(pair, together);
    seen.count++;
  }

  private trial(pair: Pair, together: boolean, candidates: Ints, snapshot: Snapshot, allowance: number): void {
    const bound = this.bound;
    const program = bound.program;
    const before = program.objective();
    for (let index = 0; index < candidates.length; index++) {
      const column = candidates[index];
      if (column < bound.firstFiller && !pair.admits(bound.pool, column, together)) program.banned[column] = 1;
    }
    program.offer(candidates, candidates.length);
    dualSimplex(program, allowance - before, TRIAL_PIVOTS, 0);
    this.learn(pair, together, Math.min(allowance, program.objective()) - before);
    for (let index = 0; index < candidates.length; index++) program.banned[candidates[index]] = 0;
    program.restore(snapshot);
  }
}

function moved(pair: Pair, together: boolean): number {
  return together ? 1 - pair.amount : pair.amount;
}

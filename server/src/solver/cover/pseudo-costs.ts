// Chooses the pair that promises to raise the bound most on both sides: by what it did before, or by a short trial.
import { dualSimplex } from "../lp/dual";
import type { Snapshot } from "../lp/program";
import { type Pair, survives, undecidedPairs } from "./ryan-foster";
import type { PoolBound } from "./pool-bound";

const MOST_TRIALS = 4;
const TRIAL_PIVOTS = 6;
/** As a part of the room. Where columns tie, only their nudges rise, and those still tell the pairs apart. */
const LEAST_RISE = 1e-7;

/** The rises of the bound seen on one side of a pair, for each unit of the LP's solution that had to move. */
interface Experience {
  total: number;
  count: number;
}

export class PseudoCosts {
  private readonly together = new Map<number, Experience>();
  private readonly apart = new Map<number, Experience>();

  constructor(private readonly bound: PoolBound) {}

  /** None if the LP's solution is whole. */
  choose(count: number, allowance: number): Pair | undefined {
    const { program, pool } = this.bound;
    const pairs = undecidedPairs(pool, program);
    if (pairs.length <= 1) return pairs.at(0);
    const untried = pairs.filter(({ key }) => !this.apart.has(key)).slice(0, MOST_TRIALS);
    if (untried.length > 0) {
      this.bound.offerCheapest(count);
      const candidates = program.candidates.slice(0, program.candidateCount);
      const snapshot = program.snapshot();
      for (const pair of untried)
        for (const together of [true, false]) this.trial(pair, together, candidates, snapshot, allowance);
    }

    const room = Math.max(this.bound.nudge, allowance - program.objective());
    const rise = (seen: Experience | undefined, moved: number) =>
      seen ? Math.max(LEAST_RISE * room, Math.min(room, (moved * seen.total) / seen.count)) : 0;
    const promise = ({ key, amount }: Pair) =>
      rise(this.together.get(key), 1 - amount) * rise(this.apart.get(key), amount);
    return pairs.reduce((best, pair) => (promise(pair) > promise(best) ? pair : best));
  }

  learn({ key, amount }: Pair, together: boolean, rise: number): void {
    const side = together ? this.together : this.apart;
    const seen = side.get(key) ?? { total: 0, count: 0 };
    seen.total += Math.max(0, rise) / (together ? 1 - amount : amount);
    seen.count++;
    side.set(key, seen);
  }

  private trial(pair: Pair, together: boolean, candidates: Int32Array, snapshot: Snapshot, allowance: number): void {
    const { program, pool, firstFiller } = this.bound;
    const before = program.objective();
    const isAllowed = survives(pool, pair, together);
    const banned = candidates.filter((column) => column < firstFiller && !isAllowed(column));
    for (const column of banned) program.banned[column] = 1;
    program.offer(candidates);
    dualSimplex(program, { rise: allowance - before, pivots: TRIAL_PIVOTS });
    this.learn(pair, together, Math.min(allowance, program.objective()) - before);
    for (const column of banned) program.banned[column] = 0;
    program.restore(snapshot);
  }
}

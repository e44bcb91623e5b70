// The node of the tree over patterns that is being searched: its ranges, and what its LP's solution says.
import { dualSimplex } from "../lp/dual";
import { COST_NUDGE } from "../lp/optimise";
import type { Snapshot } from "../lp/snapshot";
import { type Int, min, toInt } from "../platform";
import { Ranges } from "./demand";
import { Mix } from "./mix";
import type { PatternGeneration } from "./pattern-generation";

export class PatternNode {
  /** The agents whose ranges are narrowed. */
  private narrowed: Int[] = [];
  private snapshot: Snapshot | null = null;

  constructor(private readonly generation: PatternGeneration) {}

  /**
   * Gives the agents the node's ranges. False if that leaves one without a pattern.
   * Each step of the path is an agent, a feature, a number, and 1 for more than that or 0 for the rest.
   */
  enter(path: number[]): boolean {
    const generation = this.generation;
    const agents = this.narrowed;
    this.narrowed = [];
    for (let at = 0; at < path.length; at += 4) {
      const agent = toInt(path[at]);
      if (!this.narrowed.includes(agent)) this.narrowed.push(agent);
      if (!agents.includes(agent)) agents.push(agent);
    }
    let isPossible = true;
    for (let index = 0; index < agents.length; index++) {
      const agent = agents[index];
      const ranges = new Ranges(generation.demands[agent]);
      for (let at = 0; at < path.length; at += 4)
        if (toInt(path[at]) === agent) ranges.narrow(toInt(path[at + 1]), path[at + 2], path[at + 3] === 1);
      if (!ranges.equals(generation.ranges[agent]) && !generation.restrict(agent, ranges)) isPossible = false;
    }
    if (isPossible) generation.master.penalties.reset();
    return isPossible;
  }

  /** Only for the root. True if it changed an agent's classes; otherwise later nodes start with the present penalties. */
  separateClasses(): boolean {
    const mixes = this.mixes();
    let isChanged = false;
    for (let agent = 0; agent < mixes.length; agent++) if (mixes[agent].separateClasses()) isChanged = true;
    if (!isChanged) this.generation.master.penalties.remember();
    return isChanged;
  }

  paysPenalties(): boolean {
    return this.generation.master.penalties.paid().length > 0;
  }

  /** The last solution, as its mixes write it. */
  wishes(): number[] {
    const mixes = this.mixes();
    const numbers: number[] = [];
    for (let agent = 0; agent < mixes.length; agent++) mixes[agent].writeWishes(numbers);
    return numbers;
  }

  splits(): number[] {
    const mixes = this.mixes();
    const numbers: number[] = [];
    for (let agent = 0; agent < mixes.length; agent++) mixes[agent].writeSplits(numbers);
    return numbers;
  }

  /** For a node whose LP solution is whole: a split on any count that is not fixed yet, if there is one. */
  anySplit(): number[] {
    const numbers: number[] = [];
    for (let agent = 0; agent < this.generation.ranges.length; agent++) {
      const ranges = this.generation.ranges[agent];
      for (let feature = 0; feature < ranges.least.length; feature++) {
        const least = ranges.least[feature];
        if (least >= ranges.most[feature]) continue;
        const mix = new Mix(this.generation, agent, this.generation.master.amounts());
        const count = min(ranges.most[feature], mix.patterns.length > 0 ? mix.patterns[0].counts[feature] : 0);
        mix.writeSplit(numbers, feature, count > least ? count - 1 : least, count > least ? 0 : 1);
        return numbers;
      }
    }
    return numbers;
  }

  startTrials(): void {
    this.generation.master.program.makeRoom();
    this.snapshot = this.generation.master.program.snapshot();
  }

  /** After `startTrials`: about how far the LP's value falls on one side of a split, up to `most`. */
  trial(agent: Int, feature: Int, at: number, isAbove: boolean, most: number, pivots: Int): number {
    const program = this.generation.master.program;
    const own = this.generation.master.patterns[agent];
    const lost: Int[] = [];
    for (let index = 0; index < own.length; index++) {
      const isMore = own[index].pattern.feature(feature) > at;
      if (isMore === isAbove || program.banned[own[index].column]) continue;
      lost.push(own[index].column);
      program.banned[own[index].column] = 1;
    }
    const rise = dualSimplex(program, most, pivots, COST_NUDGE);
    for (let index = 0; index < lost.length; index++) program.banned[lost[index]] = 0;
    program.restore(this.snapshot as Snapshot);
    return Math.min(most, rise);
  }

  private mixes(): Mix[] {
    const solution = this.generation.master.amounts();
    const mixes: Mix[] = [];
    for (let agent = 0; agent < this.generation.demands.length; agent++)
      mixes.push(new Mix(this.generation, agent, solution));
    return mixes;
  }
}

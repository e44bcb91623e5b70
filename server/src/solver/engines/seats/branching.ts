// Chooses where to split a node: on how many items of a class an agent has, or on its utility.
import type { Context } from "../../core/context";
import type { PatternGeneration } from "../../master/pattern-generation";
import type { Mix } from "../../master/pattern-master";
import type { Pattern } from "../../model/demand";

/** Strong branching tries this many splits at a node, each for a few pivots on either side. */
const MOST_TRIALS = 12;
const TRIAL_PIVOTS = 30;
/** As a part of the gap. A split that moves only one side is still better than one that moves neither. */
const LEAST_FALL = 1e-4;
/** Doubles hold every whole number up to here, so a utility below it has a next one. */
const WHOLE_UTILITIES = 2 ** 50;

/** One side has at most `at`, and the other more. A feature is a class, or after the classes the utility. */
export interface Split {
  readonly agent: number;
  readonly feature: number;
  readonly at: number;
  /** How much of the LP's solution has more. */
  readonly above: number;
}

export class Branching {
  /** By split, how far the bound fell on each side when it was last tried. */
  private readonly falls = new Map<string, readonly [number, number]>();

  constructor(
    private readonly context: Context,
    private readonly generation: PatternGeneration,
  ) {}

  /** The split that most of the LP's solution is on one side of, which is the least likely to lose anything. */
  gentlest(splits: readonly Split[]): Split {
    return splits.reduce((best, split) => (evenness(split) < evenness(best) ? split : best));
  }

  /** The split that promises to lower the bound most on both sides. `gap` is how far it must fall. */
  strongest(splits: readonly Split[], gap: number): Split {
    const ordered = splits.toSorted((a, b) => this.rank(b) - this.rank(a));
    const key = ({ agent, feature, at }: Split) => `${agent} ${feature} ${at}`;
    const promise = (split: Split) => {
      const falls = this.falls.get(key(split));
      return falls ? Math.max(LEAST_FALL * gap, falls[0]) * Math.max(LEAST_FALL * gap, falls[1]) : 0;
    };
    const choose = () => {
      const fall = this.generation.master.trials(gap, TRIAL_PIVOTS);
      const known = ordered.filter((split) => promise(split) > 0).sort((a, b) => promise(b) - promise(a));
      const fresh = ordered
        .filter((split) => promise(split) === 0)
        .slice(0, MOST_TRIALS - Math.min(known.length, MOST_TRIALS / 2));
      const tried = [...known.slice(0, MOST_TRIALS - fresh.length), ...fresh];
      for (const split of tried) {
        const side = (isAbove: boolean) =>
          fall(split.agent, (pattern) => featureOf(pattern, split.feature) > split.at === isAbove);
        this.falls.set(key(split), [side(false), side(true)]);
      }
      return tried.reduce((best, split) => (promise(split) > promise(best) ? split : best));
    };
    const isWin = (split: Split) => split !== ordered[0];
    return (splits.length > 1 && this.context.techniques.use("strong-branching", choose, isWin)) || ordered[0];
  }

  /** For a node whose LP solution is whole: any count that is not fixed yet. */
  any(mixes: readonly Mix[]): Split | undefined {
    for (const [agent, { least, most }] of this.generation.ranges.entries()) {
      const feature = least.findIndex((low, index) => index < least.length - 1 && low < most[index]);
      if (feature < 0) continue;
      const count = Math.min(most[feature], mixes[agent].at(0)?.pattern.counts[feature] ?? 0);
      return count > least[feature]
        ? { agent, feature, at: count - 1, above: 0 }
        : { agent, feature, at: least[feature], above: 1 };
    }
    return undefined;
  }

  /** Only the utilities count in the end, so a split on one comes first. */
  private rank(split: Split): number {
    return evenness(split) + (split.feature === this.generation.demands[split.agent].classes.length ? 1 : 0);
  }
}

/** For each feature in which an agent's patterns differ, the split that divides them most evenly. */
export function splitsOf(mixes: readonly Mix[]): Split[] {
  return mixes.flatMap((mix, agent) => {
    const splits: Split[] = [];
    const classes = mix.length > 1 ? mix[0].pattern.counts.length : -1;
    for (let feature = 0; feature <= classes; feature++) {
      const values = mix.map(({ pattern }) => featureOf(pattern, feature));
      const highest = Math.max(...values);
      let best: Split | undefined;
      for (const at of values) {
        if (at === highest || at >= WHOLE_UTILITIES) continue;
        const above = mix.reduce((sum, { amount }, index) => sum + (values[index] > at ? amount : 0), 0);
        const split = { agent, feature, at, above };
        if (!best || evenness(split) > evenness(best)) best = split;
      }
      if (best) splits.push(best);
    }
    return splits;
  });
}

function featureOf({ counts, utility }: Pattern, feature: number): number {
  return feature < counts.length ? counts[feature] : utility;
}

function evenness({ above }: Split): number {
  return Math.min(above, 1 - above);
}

// Chooses where to split a node: on how many items of a class an agent has, or on its utility.
import type { Context } from "../../core/context";
import type { PatternNode } from "../../kernel/patterns/pattern-node";

/** Strong branching tries this many splits at a node, each for a few pivots on either side. */
const MOST_TRIALS = 12;
const TRIAL_PIVOTS = 30;
/** As a part of the gap. A split that moves only one side is still better than one that moves neither. */
const LEAST_FALL = 1e-4;

/** One side has at most `at`, and the other more. A feature is a class, or after the classes the utility. */
export interface Split {
  readonly agent: number;
  readonly feature: number;
  readonly isUtility: boolean;
  readonly at: number;
  /** How much of the LP's solution has more. */
  readonly above: number;
}

export class Branching {
  /** By split, how far the bound fell on each side when it was last tried. */
  private readonly falls = new Map<string, readonly [number, number]>();

  constructor(
    private readonly context: Context,
    private readonly node: PatternNode,
  ) {}

  /** The split that most of the LP's solution is on one side of, which is the least likely to lose anything. */
  gentlest(splits: readonly Split[]): Split {
    return splits.reduce((best, split) => (evenness(split) < evenness(best) ? split : best));
  }

  /** The split that promises to lower the bound most on both sides. `gap` is how far it must fall. */
  strongest(splits: readonly Split[], gap: number): Split {
    const ordered = splits.toSorted((a, b) => rank(b) - rank(a));
    const key = ({ agent, feature, at }: Split) => `${agent} ${feature} ${at}`;
    const promise = (split: Split) => {
      const falls = this.falls.get(key(split));
      return falls ? Math.max(LEAST_FALL * gap, falls[0]) * Math.max(LEAST_FALL * gap, falls[1]) : 0;
    };
    const choose = () => {
      this.node.startTrials();
      const known = ordered.filter((split) => promise(split) > 0).sort((a, b) => promise(b) - promise(a));
      const fresh = ordered
        .filter((split) => promise(split) === 0)
        .slice(0, MOST_TRIALS - Math.min(known.length, MOST_TRIALS / 2));
      const tried = [...known.slice(0, MOST_TRIALS - fresh.length), ...fresh];
      for (const split of tried) {
        const side = (isAbove: boolean) =>
          this.node.trial(split.agent, split.feature, split.at, isAbove, gap, TRIAL_PIVOTS);
        this.falls.set(key(split), [side(false), side(true)]);
      }
      return tried.reduce((best, split) => (promise(split) > promise(best) ? split : best));
    };
    const isWin = (split: Split) => split !== ordered[0];
    return (splits.length > 1 && this.context.techniques.use("strong-branching", choose, isWin)) || ordered[0];
  }
}

/** From the numbers that the kernel writes. */
export function splitsOf(numbers: readonly number[]): Split[] {
  const splits: Split[] = [];
  for (let from = 0; from < numbers.length; from += 5) {
    const [agent, feature, isUtility, at, above] = numbers.slice(from, from + 5);
    splits.push({ agent, feature, isUtility: isUtility === 1, at, above });
  }
  return splits;
}

/** Only the utilities count in the end, so a split on one comes first. */
function rank(split: Split): number {
  return evenness(split) + Number(split.isUtility);
}

function evenness({ above }: Split): number {
  return Math.min(above, 1 - above);
}

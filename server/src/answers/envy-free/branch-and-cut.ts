// Searches one model: the open node with the best bound first, and from each a dive for an allocation.
import FlatQueue from "flatqueue";
import { Branching, type Split } from "./branching";
import type { Incumbent } from "./incumbent";
import type { Variable } from "./linear-program";
import type { Model } from "./model";
import { Relaxation, TooLarge } from "./relaxation";

/** An open node and its changes take a few hundred bytes. */
const MOST_OPEN_NODES = 1_000_000;
/** More than the rounding error in a sum of logarithms, as a part of its size. */
const ROUNDING = 1e-13;
/** A bound this near the incumbent may be a tie, which no bound can prune. */
const NEAR_TIE = 1e-8;
const DIVE = 0.5;

/** Narrower bounds for a variable, on top of earlier ones. */
interface Change {
  readonly variable: Variable;
  readonly lower: number;
  readonly upper: number;
  readonly earlier: Change | undefined;
}

interface Node {
  readonly change: Change | undefined;
  /** Its parent's. */
  readonly bound: number;
  readonly origin?: { readonly split: Split; readonly side: 0 | 1 };
}

export class BranchAndCut {
  private readonly open = new FlatQueue<Node>();
  private current: Node | undefined = { change: undefined, bound: Infinity };
  private readonly relaxation: Relaxation;
  private readonly branching: Branching;
  private readonly rootBounds: readonly Omit<Change, "earlier">[];

  constructor(
    private readonly model: Model,
    private readonly served: number,
    private readonly incumbent: Incumbent,
    spend: (work: number) => void,
  ) {
    this.relaxation = new Relaxation(model, spend);
    this.branching = new Branching(model.sizes, this.relaxation);
    const stepped = [...model.sizes.keys(), ...model.appraisers.map(({ utility }) => utility)];
    this.rootBounds = stepped.map((variable) => ({ variable, lower: variable.lower, upper: variable.upper }));
  }

  /** No allocation that is still to be found is worth more. */
  get bound(): number {
    return Math.max(this.current?.bound ?? -Infinity, this.open.peek()?.bound ?? -Infinity);
  }

  /** Explores one node, and answers whether any is left. */
  step(): boolean {
    const { open } = this;
    const children = this.current ? this.explore(this.current) : [];
    const best = this.bound;
    const dives = children.length > 0 && children[0].bound >= best - DIVE * (best - this.cutoff);
    for (const child of children.slice(dives ? 1 : 0)) open.push(child, -child.bound);
    if (open.length > MOST_OPEN_NODES) throw new TooLarge();
    this.current = dives ? children[0] : open.pop();
    return this.bound >= this.cutoff && this.current !== undefined;
  }

  private get cutoff(): number {
    const { best } = this.incumbent;
    return best?.served === this.served ? best.value - ROUNDING * (1 + Math.abs(best.value)) : -Infinity;
  }

  private explore(node: Node): Node[] {
    this.enter(node);
    if (this.cannotImprove()) return [];
    const proven = this.relaxation.bound(this.cutoff);
    const bound = Math.min(node.bound, proven);
    if (node.origin) this.branching.record(node.origin.split, node.origin.side, node.bound, bound, this.cutoff);
    if (bound === -Infinity || bound < this.cutoff) return [];

    const splits = this.branching.splits();
    if (splits.length === 0) this.incumbent.offer(this.model.allocation());
    const { cutoff } = this;
    if (bound < cutoff) return [];
    const change = this.fixByPrices(node.change, proven - cutoff);
    const tie = bound - cutoff < NEAR_TIE ? this.splitAboveUtility() : undefined;
    const open = splits.filter(({ variable, below }) => variable.lower <= below && below < variable.upper);
    const split = tie ?? (open.length > 0 ? this.branching.choose(open, bound, cutoff) : this.splitAnywhere());
    if (!split) return [];

    const { variable, below, fraction } = split;
    const { lower, upper, step } = variable;
    const children = ([0, 1] as const).map((side): Node => ({
      change: { variable, lower: side ? below + step : lower, upper: side ? upper : below, earlier: change },
      bound,
      origin: open.includes(split) ? { split, side } : undefined,
    }));
    return fraction > 0.4 ? children.reverse() : children;
  }

  private enter({ change }: Node): void {
    for (const { variable, lower, upper } of this.rootBounds) [variable.lower, variable.upper] = [lower, upper];
    for (let at = change; at; at = at.earlier) {
      at.variable.lower = Math.max(at.variable.lower, at.lower);
      at.variable.upper = Math.min(at.variable.upper, at.upper);
    }
  }

  /** Whether the utilities' upper bounds together are no better than the incumbent, exactly. This is what ends ties. */
  private cannotImprove(): boolean {
    const { appraisers } = this.model;
    if (this.current && this.current.bound - this.cutoff >= NEAR_TIE) return false;
    if (appraisers.some(({ utility }) => utility.step === 0)) return false;
    return !this.incumbent.isBeatenBy(appraisers.map((appraiser) => appraiser.exact(appraiser.utility.upper)));
  }

  /** A variable cannot move further from the bound that it is priced at than the room above the cutoff pays for. */
  private fixByPrices(change: Change | undefined, room: number): Change | undefined {
    for (const { variable } of this.rootBounds) {
      const { price, lower, upper, step, terms, isActive } = variable;
      if (step === 0 || price === 0 || (terms.length > 0 && !isActive)) continue;
      const reach = step * Math.floor(room / Math.abs(price) / step + 1e-9);
      if (reach >= upper - lower) continue;
      [variable.lower, variable.upper] = price > 0 ? [upper - reach, upper] : [lower, lower + reach];
      change = { variable, lower: variable.lower, upper: variable.upper, earlier: change };
    }
    return change;
  }

  /** To beat a tie, some agent has to get more than it has there. */
  private splitAboveUtility(): Split | undefined {
    for (const { utility: variable } of this.model.appraisers) {
      if (variable.step === 0) return undefined;
      const below = Math.max(variable.lower, variable.step * Math.floor(variable.value / variable.step + 0.01));
      if (below < variable.upper) return { variable, below, fraction: 0 };
    }
    return undefined;
  }

  /** For a point that is whole and yet settles nothing. With every count fixed, one allocation is left to offer. */
  private splitAnywhere(): Split | undefined {
    const columns = this.model.held.flat();
    const variable = columns.find(({ lower, upper }) => lower < upper);
    if (variable) {
      const below = Math.max(variable.lower, Math.min(variable.upper - 1, Math.round(variable.value)));
      return { variable, below, fraction: 0 };
    }
    for (const column of columns) column.value = column.lower;
    this.incumbent.offer(this.model.allocation());
    return undefined;
  }
}

// Searches one model: the open node with the best bound first, and from each a plunge, depth first.
import FlatQueue from "flatqueue";
import type { Allocation } from "../auction/allocation";
import type { Decimal } from "../auction/decimal";
import { Branching, type Split } from "./branching";
import type { Snapshot } from "./linear-program";
import type { Model } from "./model";
import { Relaxation, TooLarge } from "./relaxation";
import type { Variable } from "./variable";

/** An open node and its changes take a few hundred bytes. */
const MOST_OPEN_NODES = 1_000_000;
/** A bound this near the incumbent may be a tie, which no bound can prune. */
const NEAR_TIE = 1e-8;
/** A plunge goes on while it stays within this part of the gap below the best bound. */
const PLUNGE = 0.5;
/** A variable whose value is this far towards the next step is rounded up first. */
const ROUNDS_UP = 0.4;
/** A number this near below a step is taken to be at it. */
const STEP_TOLERANCE = 0.01;

/** What the search has to beat. It checks each allocation itself, so the program's rounding decides nothing. */
export interface Standard {
  /** An allocation that matters has at least this value. */
  least(): number;
  /** Whether a node with this bound is given up as a tie. */
  givesUp(bound: number): boolean;
  isBeatenBy(utilities: readonly Decimal[]): boolean;
  offer(allocation: Allocation): void;
}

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
  /** The program to start from: its parent's while it is part of a plunge, and later the root's. */
  readonly snapshot?: Snapshot;
}

export class BranchAndCut {
  private readonly open = new FlatQueue<Node>();
  /** The open nodes of the present plunge, the deepest last. A node stays here while it is explored. */
  private readonly plunge: Node[] = [{ change: undefined, bound: Infinity }];
  private root: Node | undefined;
  private readonly relaxation: Relaxation;
  private readonly branching: Branching;
  private readonly rootBounds: readonly Omit<Change, "earlier">[];

  constructor(
    private readonly model: Model,
    private readonly standard: Standard,
    spend: (work: number) => void,
    /** Told how far the present node's bound is above the incumbent. True if it has shown that nothing there is better. */
    private readonly settles: (room: number) => boolean = () => false,
  ) {
    this.relaxation = new Relaxation(model, spend);
    this.branching = new Branching(model.sizes, this.relaxation);
    const stepped = [...model.sizes.keys(), ...model.appraisers.map(({ utility }) => utility)];
    this.rootBounds = stepped.map((variable) => ({ variable, lower: variable.lower, upper: variable.upper }));
  }

  /** No allocation that is still to be found is worth more. */
  get bound(): number {
    return Math.max(this.plunge.at(0)?.bound ?? -Infinity, this.open.peek()?.bound ?? -Infinity);
  }

  /** Explores one node, and answers whether any is left. */
  step(): boolean {
    const { open, plunge } = this;
    const children = this.explore(plunge[plunge.length - 1]);
    plunge.splice(-1, 1, ...children);
    const root = (this.root ??= children.at(0));
    const { bound, cutoff } = this;
    if (!root || bound === -Infinity || bound < cutoff) return false;

    // Without an allocation there is no gap, but a dive may find one. The bound's fall so far stands in for the gap.
    const isDiving = cutoff === -Infinity && children.length > 0;
    const least = isDiving ? cutoff : bound - PLUNGE * (cutoff === -Infinity ? root.bound - bound : bound - cutoff);
    while (plunge.length > 0 && plunge[plunge.length - 1].bound < least) {
      const node = plunge.pop() as Node;
      if (node.bound >= cutoff) open.push({ ...node, snapshot: root.snapshot }, -node.bound);
    }
    if (open.length > MOST_OPEN_NODES) throw new TooLarge();
    if (plunge.length === 0) plunge.push(open.pop() as Node);
    return true;
  }

  private get cutoff(): number {
    return this.standard.least();
  }

  /** Gives its children, the one to go on with last. */
  private explore(node: Node): Node[] {
    this.enter(node);
    if (node.bound - this.cutoff < NEAR_TIE && this.cannotImprove()) return [];
    const proven = this.relaxation.bound(this.cutoff);
    const bound = Math.min(node.bound, proven);
    if (node.origin) this.branching.record(node.origin.split, node.origin.side, node.bound, bound, this.cutoff);
    if (bound === -Infinity || bound < this.cutoff) return [];

    const splits = this.branching.splits();
    if (splits.length === 0) this.standard.offer(this.model.allocation());
    const { cutoff } = this;
    if (bound < cutoff || this.standard.givesUp(bound)) return [];
    const change = this.fixByPrices(node.change, proven - cutoff);
    if (this.settles(bound - cutoff)) return [];
    const tie = bound - cutoff < NEAR_TIE ? this.splitAboveUtility() : undefined;
    const open = splits.filter(({ variable, below }) => variable.lower <= below && below < variable.upper);
    const snapshot = this.relaxation.program.save();
    const split =
      tie ?? (open.length > 0 ? this.branching.choose(open, bound, cutoff, snapshot) : this.splitAnywhere());
    if (!split) return [];

    const { variable, below, fraction } = split;
    const { lower, upper, step } = variable;
    const children = ([0, 1] as const).map((side): Node => ({
      change: { variable, lower: side ? below + step : lower, upper: side ? upper : below, earlier: change },
      bound,
      snapshot,
      origin: open.includes(split) ? { split, side } : undefined,
    }));
    return fraction > ROUNDS_UP ? children : children.reverse();
  }

  private enter({ change, snapshot }: Node): void {
    if (snapshot) this.relaxation.program.restore(snapshot);
    for (const { variable, lower, upper } of this.rootBounds) [variable.lower, variable.upper] = [lower, upper];
    for (let at = change; at; at = at.earlier) {
      at.variable.lower = Math.max(at.variable.lower, at.lower);
      at.variable.upper = Math.min(at.variable.upper, at.upper);
    }
    this.model.propagate();
  }

  /** Whether the utilities' upper bounds together are no better than the incumbent, exactly. This is what ends ties. */
  private cannotImprove(): boolean {
    const { appraisers } = this.model;
    if (appraisers.some(({ utility }) => utility.step === 0)) return false;
    return !this.standard.isBeatenBy(appraisers.map((appraiser) => appraiser.exact(appraiser.utility.upper)));
  }

  /** A variable cannot move further from the bound that it is priced at than the room above the cutoff pays for. */
  private fixByPrices(change: Change | undefined, room: number): Change | undefined {
    for (const { variable } of this.rootBounds) {
      const { price, lower, upper, step, terms, isActive } = variable;
      if (step === 0 || price === 0 || (terms.length > 0 && !isActive)) continue;
      const reach = step * Math.floor(room / Math.abs(price) / step + STEP_TOLERANCE);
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
      const below = Math.max(
        variable.lower,
        variable.step * Math.floor(variable.value / variable.step + STEP_TOLERANCE),
      );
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
    this.standard.offer(this.model.allocation());
    return undefined;
  }
}

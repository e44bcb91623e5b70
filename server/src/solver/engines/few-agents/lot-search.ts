// Where a few agents want single items and little else, a branch and bound with no bundles. It decides the cubes and the
// tangled items, and then gives out the dearest lot that the divisible market leaves in doubt. Each node has its own rates,
// and strikes the takers that would lose too much at them. The search plunges from the node with the highest bound.
import FlatQueue from "flatqueue";
import { emptyAllocation } from "../../../auction/allocation";
import type { Problem } from "../../../auction/problem";
import type { Context } from "../../core/context";
import { Cutoff } from "../../core/cutoff";
import { type Estate, estateOf } from "./estate";
import { LotBound } from "./lot-bound";
import { type Division, firstOf, isFinal, type Lots, lotsOf, subdivisions } from "./lots";
import { RateSimplex } from "./rate-simplex";
import { Rebalancer } from "./rebalance";
import { Remainder } from "./remainder";
import type { Runner } from "./runner";
import { countWays, tangledItems } from "./tangle";
import { Transpositions } from "./transpositions";

/** The takers of a lot, nobody included, are the bits of a positive word. */
const MOST_AGENTS = 30;
/** With more agents than this, short bundles are few enough for the general engines to be quicker. */
const FEW_AGENTS = 15;
const LEAST_ITEMS_AN_AGENT = 5;
/** The bound knows little of cubes and tangled items, so each kind must be few, and at most half as many as the items. */
const MOST_CUBES = 12;
/** Each way to hold a tangled item is a child. */
const MOST_WAYS = 256;
/** With more tangled items, it may never get past deciding them. */
const FEW_TANGLED = 12;
/** The general engines take over after this much work. On a narrow gap or a few long bundles they have little to add. */
const MOST_WORK = { wide: 2e8, narrow: 3e9 };
const NARROW = 1e-3;
/** The part of the work that goes into guessing. */
const GUESSING = 0.15;
/** Bounds and bids that differ by less are taken for equal when choosing what to search next. */
const ALIKE = 1e-10;

interface Node {
  /** Nothing in this node that beats the incumbent has a higher value. */
  ceiling: number;
  readonly depth: number;
  readonly lots: Lots;
  /** The parent's, and shared with the siblings. */
  readonly takers: Int32Array;
  readonly terms: Float64Array;
  /** The decision that leads here. The lot is -1 at the top of a division. */
  readonly lot: number;
  readonly taker: number;
}

/** Undefined if the part does not suit this search. The incumbent serves as many agents as can be served. */
export function lotSearch(context: Context): LotSearch | undefined {
  const { problem, incumbent, techniques } = context;
  const { length } = problem.agents;
  if (!techniques.isOn("lot-search") || length > MOST_AGENTS || incumbent.served < length) return undefined;
  if (length > FEW_AGENTS && !hasLongBundles(problem)) return undefined;
  const tangled = tangledItems(problem);
  if (2 * tangled.length > problem.items.length || tangled.some((item) => countWays(problem, item) > MOST_WAYS))
    return undefined;
  const estate = estateOf(problem, tangled);
  return estate && estate.cubes.length <= Math.min(MOST_CUBES, problem.items.length / 2)
    ? new LotSearch(context, estate)
    : undefined;
}

function hasLongBundles({ items, agents }: Problem): boolean {
  return items.length >= LEAST_ITEMS_AN_AGENT * agents.length;
}

export class LotSearch implements Runner {
  readonly technique = "lot-search";
  work = 0;
  private readonly cutoff: Cutoff;
  private readonly remainder: Remainder;
  private readonly simplex: RateSimplex;
  private readonly bound: LotBound;
  private readonly rebalancer: Rebalancer;
  private readonly waiting = new FlatQueue<Node>();
  /** By the cubes that count, since those alone make the lots of a final division. */
  private readonly seen = new Map<string, Transpositions>();
  private current: Node | undefined;
  private guessWork = 0;

  constructor(
    private readonly context: Context,
    private readonly estate: Estate,
    /** Only this division is searched. */
    division: Division = { decided: 0, held: emptyAllocation(context.problem), counted: [] },
  ) {
    const lots = lotsOf(estate, division);
    this.cutoff = new Cutoff(context);
    this.remainder = new Remainder(estate, lots);
    this.simplex = new RateSimplex(this.remainder, context.budget);
    this.bound = new LotBound(this.remainder);
    this.rebalancer = new Rebalancer(this.remainder, context.budget);
    const terms = new Float64Array(2 * estate.agents);
    terms.set(estate.shares.map((share, agent) => estate.entitlements[agent] / share));
    const isOpen = this.remainder.settle(lots, lots.takers.slice()) && this.remainder.measure();
    this.current = top(lots, isOpen ? this.bound.at(terms) : -Infinity, 0, terms);
  }

  run(most: number): boolean {
    const { cutoff, waiting } = this;
    const { budget } = this.context;
    for (let node; (node = this.current ??= waiting.pop());) {
      if (this.work > most) return false;
      const before = budget.work;
      const children = this.isClosed(node.ceiling, cutoff.least()) ? [] : this.explore(node);
      this.current = children.pop();
      for (const child of children) waiting.push(child, -child.ceiling - ALIKE * child.depth);
      this.work += budget.work - before;
      if (cutoff.isTie(node.ceiling)) cutoff.spendOnTies(budget.work - before);
    }
    return true;
  }

  isSpent(): boolean {
    const { problem } = this.context;
    const isAtHome =
      problem.agents.length <= FEW_AGENTS && hasLongBundles(problem) && this.estate.tangled.length <= FEW_TANGLED;
    return this.work > (isAtHome || this.room() <= NARROW ? MOST_WORK.narrow : MOST_WORK.wide);
  }

  room(): number {
    // A node's place in the queue is for no less than its ceiling.
    return this.cutoff.room(Math.max(this.current?.ceiling ?? -Infinity, -(this.waiting.peekValue() ?? Infinity)));
  }

  private isClosed(bound: number, least: number): boolean {
    return bound < least || this.cutoff.givesUp(bound);
  }

  /** Returns the children, the most promising last. */
  private explore(node: Node): Node[] {
    const { remainder, estate, cutoff } = this;
    const { budget } = this.context;
    const { lots } = node;
    const isAdditive = isFinal(estate, lots.division);
    const takers = node.takers.slice();
    const terms = node.terms.slice();
    if (node.lot >= 0) takers[node.lot] = 1 << node.taker;
    budget.spend(1000 + 5 * takers.length);
    if (!remainder.settle(lots, takers)) return [];
    if (isAdditive && !this.transpositionsOf(lots).isNew(remainder)) return [];
    budget.nodes++;
    let mayGuess = isAdditive;
    for (;;) {
      if (!remainder.measure()) return [];
      if (remainder.count > 0) this.simplex.solve(terms);
      const bound = this.bound.at(terms);
      budget.spend(10 * remainder.count * estate.agents);
      node.ceiling = Math.min(node.ceiling, bound);
      if (this.isClosed(node.ceiling, cutoff.least())) return [];
      if (!isAdditive) {
        return subdivisions(estate, lots.division).map((division) => {
          budget.spend(100 * lots.weights.length);
          return top(lotsOf(estate, division), node.ceiling, node.depth + 1, terms);
        });
      }
      if (remainder.count === 0) {
        this.offer((lot) => firstOf(takers[lot]));
        return [];
      }
      if (mayGuess && this.guessWork <= GUESSING * this.work) this.guess(terms);
      mayGuess = false;
      const struck = this.strike(bound);
      if (struck && !remainder.settle(lots, takers)) return [];
      if (!struck) return this.branch(node, bound, terms);
    }
  }

  private transpositionsOf(lots: Lots): Transpositions {
    const key = lots.division.counted.join();
    const known = this.seen.get(key) ?? new Transpositions(this.estate, lots);
    this.seen.set(key, known);
    return known;
  }

  /** Strikes the takers with which no allocation matters. True if there were any. */
  private strike(bound: number): boolean {
    const { open, count, takers } = this.remainder;
    const { losses } = this.bound;
    const least = this.cutoff.least();
    let isChanged = false;
    for (let index = 0; index < count; index++) {
      const lot = open[index];
      for (let rest = takers[lot]; rest; rest &= rest - 1) {
        const taker = firstOf(rest);
        if (!this.isClosed(bound - losses[lot * (this.estate.agents + 1) + taker], least)) continue;
        takers[lot] &= ~(1 << taker);
        isChanged = true;
      }
    }
    return isChanged;
  }

  private branch({ ceiling, depth, lots }: Node, bound: number, terms: Float64Array): Node[] {
    const { takers, places } = this.remainder;
    const { agents } = this.estate;
    const { losses, gains } = this.bound;
    const lot = this.mostDoubtful(terms);
    const children: Node[] = [];
    for (let rest = takers[lot]; rest; rest &= rest - 1) {
      const taker = firstOf(rest);
      const own = Math.min(ceiling, bound - losses[lot * (agents + 1) + taker]);
      children.push({ ceiling: own, depth: depth + 1, lots, takers, terms, lot, taker });
    }
    // Of equal bidders, the one that lacks most for each of its places goes first.
    const need = (taker: number) =>
      taker === agents ? 0 : (terms[taker] * gains[taker]) / Math.min(places[taker], takers.length);
    return children.sort((a, b) =>
      Math.abs(a.ceiling - b.ceiling) > ALIKE ? a.ceiling - b.ceiling : need(a.taker) - need(b.taker),
    );
  }

  /** The dearest lot with two highest bidders, or else the dearest. */
  private mostDoubtful(terms: Float64Array): number {
    const { open, count, takers, lots } = this.remainder;
    const { vertex } = this.simplex;
    const { agents } = this.estate;
    let best = open[0];
    let highest = -Infinity;
    for (let index = 0; index < count; index++) {
      const lot = open[index];
      const least = vertex.bid(vertex.point, lot, vertex.holders[lot]) - 10 * ALIKE;
      let bidders = 0;
      let price = 0;
      for (let rest = takers[lot]; rest; rest &= rest - 1) {
        const taker = firstOf(rest);
        if (vertex.bid(vertex.point, lot, taker) < least) continue;
        bidders++;
        price = Math.max(price, terms[taker] * lots.weights[lot * (agents + 1) + taker]);
      }
      const doubt = bidders > 1 ? price : price * ALIKE;
      if (doubt <= highest) continue;
      best = lot;
      highest = doubt;
    }
    return best;
  }

  private guess(terms: Float64Array): void {
    const { budget, techniques } = this.context;
    const { takers } = this.remainder;
    const before = budget.work;
    const wishes = (lot: number) =>
      takers[lot] & (takers[lot] - 1) ? this.simplex.vertex.holders[lot] : firstOf(takers[lot]);
    techniques.use("rebalancing", () => {
      const holders = this.rebalancer.run(wishes, terms);
      return this.offer((lot) => holders[lot]);
    });
    this.guessWork += budget.work - before;
  }

  private offer(takerOf: (lot: number) => number): boolean {
    const { incumbent, budget } = this.context;
    const { items, division } = this.remainder.lots;
    const bundles = division.held.map((bundle) => [...bundle]);
    items.forEach((own, lot) => bundles.at(takerOf(lot))?.push(...own));
    budget.spend(30 * incumbent.size);
    return incumbent.offer(bundles);
  }
}

function top(lots: Lots, ceiling: number, depth: number, terms: Float64Array): Node {
  return { ceiling, depth, lots, takers: lots.takers, terms, lot: -1, taker: 0 };
}

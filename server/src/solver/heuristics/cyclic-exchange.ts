// Where every goal is one item, passes items round a cycle of agents: each takes one item and gives up another.
// Such a cycle is one of negative cost in a graph on the items (Thompson and Orlin). It reaches what no trade between two
// agents can, when many agents each need their total right to the unit and share few items with any one other.
import { NOBODY } from "../../auction/allocation";
import { mostItems } from "../../auction/rules";
import type { Context } from "../core/context";
import { scatter } from "../kernel/numbers";
import { LEAST_GAIN } from "../kernel/tolerances";
import type { Heuristic } from "./heuristic";

/** An item is offered only to the agents for whom it is the best bargain. */
const TAKERS_AN_ITEM = 8;
/** A random move takes an item that is worth this part of its price. */
const BARGAIN = 0.96;
const LONGEST_CYCLE = 16;
/** Above the rounding in a cycle's cost. */
const LEAST_FALL = 1e-12;
/**
 * The work for each goal that may pass without a gain. Where few agents are short of their best, the bound may be within
 * reach, and reaching it saves the whole proof.
 */
const PATIENCE = { far: 300, near: 30_000 };
/** A second or two. */
const MOST_PATIENCE = 4e8;
const FEW_SHORT = 0.15;
/** No run takes more than this many times its patience. */
const MOST_WAITS = 5;
/** The item of a random move is the one with the largest owner among this many. */
const DRAWS = 12;

export interface PricesInput {
  /** By item. Any will do, and near a market's they make most arcs cost about nothing or more. */
  readonly prices: Float64Array;
  /** By agent, the best profit at these prices. */
  readonly profits: readonly number[];
  /** For as long as this holds, the search goes on from a random move when no cycle is left. */
  readonly wantsMore: () => boolean;
}

export const cyclicExchange: Heuristic<PricesInput> = {
  name: "cyclic-exchange",
  prepare: (context) => new CyclicExchange(context),
};

class CyclicExchange {
  /** The vertices are the items and `nothing`, which lets a cycle begin with giving or end with taking. */
  private readonly nothing: number;
  private readonly worth: Map<number, number>[];
  private readonly bases: number[];
  private readonly entitlements: number[];
  private readonly limits: number[];
  private takers: { agent: number; weight: number }[][] = [];
  /** By agent: the items that are about worth their price to it, and its best profit. */
  private offers: number[][] = [];
  private profits: readonly number[] = [];
  private prices: Float64Array = new Float64Array(0);
  private owners: number[] = [];
  private bundles: number[][] = [];
  private utilities: number[] = [];
  /** By item, what it is worth to its owner. */
  private readonly held: Float64Array;
  // By vertex, for the search under way: the cost of the path to it, the vertex before, and who takes that one.
  private readonly costs: Float64Array;
  private readonly before: Int32Array;
  private readonly via: Int32Array;
  private roll = 0;
  private pinned = -1;

  constructor(private readonly context: Context) {
    const { problem, incumbent } = context;
    this.nothing = problem.items.length;
    this.bases = problem.agents.map(() => 0);
    this.worth = problem.agents.map(({ goals }, agent) => {
      const worth = new Map<number, number>();
      goals.forEach(({ cube }, goal) => {
        if (cube.length === 0) this.bases[agent] += incumbent.weights[agent][goal];
        else worth.set(cube[0], (worth.get(cube[0]) ?? 0) + incumbent.weights[agent][goal]);
      });
      return worth;
    });
    this.entitlements = problem.agents.map(({ entitlement }) => entitlement);
    this.limits = problem.agents.map(mostItems);
    this.held = new Float64Array(this.nothing + 1);
    this.costs = new Float64Array(this.nothing + 1);
    this.before = new Int32Array(this.nothing + 1);
    this.via = new Int32Array(this.nothing + 1);
  }

  isDue(): boolean {
    return this.context.incumbent.served === this.bases.length;
  }

  run({ prices, profits, wantsMore }: PricesInput): void {
    const { incumbent, budget } = this.context;
    const begun = budget.work;
    this.prices = prices.slice(0, this.nothing + 1).fill(0, this.nothing);
    this.profits = profits;
    this.adopt(incumbent.owners());
    this.chooseTakers();
    let open = [...this.costs.keys()];
    for (let lastGain = begun, patience = PATIENCE.far * incumbent.size; ;) {
      const short = [...this.bases.keys()].filter((agent) => this.shortfall(agent) > LEAST_GAIN);
      if (short.length <= FEW_SHORT * this.bases.length)
        patience = Math.min(MOST_PATIENCE, PATIENCE.near * incumbent.size);
      const end = Math.min(lastGain + patience, begun + MOST_WAITS * patience);
      if (budget.work >= end) return;
      const start = [...this.owners];
      const value = this.value();
      // A step that loses about as much as the least shortfall is often kept, so that the search can wander.
      const warmth = short.length > 0 ? Math.min(...short.map((agent) => this.shortfall(agent))) : 0;
      if (open.length === 0) open = this.kick(short);
      this.descend(open, end);
      // So far the moved item has stayed put and each bundle has kept its size, or the first cycle would have undone the move.
      open = this.pinned < 0 ? [] : [this.pinned, this.nothing];
      this.pinned = -1;
      this.descend(open, end);
      const change = this.value() - value;
      if (change < -LEAST_FALL + warmth * Math.log(scatter(this.roll++))) this.adopt(start);
      else if (value + change > incumbent.value + LEAST_FALL && incumbent.offerOwners(this.owners))
        lastGain = budget.work;
      if (!wantsMore()) return;
    }
  }

  private chooseTakers(): void {
    const { problem, budget, incumbent } = this.context;
    const rates = problem.agents.map(({ entitlement }, agent) => {
      // What a unit of utility is worth to the agent, or else what it costs at best, should the agent have too much.
      let cheapest = Infinity;
      this.worth[agent].forEach(
        (weight, item) => (cheapest = Math.min(cheapest, this.prices[item] / weight || Infinity)),
      );
      return Math.max(entitlement / this.utilities[agent], cheapest < Infinity ? cheapest : 0);
    });
    const all = problem.items.map((): { agent: number; weight: number }[] => []);
    this.worth.forEach((worth, agent) => worth.forEach((weight, item) => all[item].push({ agent, weight })));
    budget.spend(30 * incumbent.size);
    this.takers = all.map((takers) =>
      takers.sort((a, b) => rates[b.agent] * b.weight - rates[a.agent] * a.weight).slice(0, TAKERS_AN_ITEM),
    );
    this.offers = problem.agents.map(() => []);
    this.takers.forEach((takers, item) => {
      for (const { agent, weight } of takers)
        if (rates[agent] * weight > BARGAIN * this.prices[item]) this.offers[agent].push(item);
    });
  }

  /** Makes improving cycles until none starts at an open vertex. A cycle opens its agents' items again. */
  private descend(open: number[], end: number): void {
    while (open.length > 0 && this.context.budget.work < end) {
      const cycle = this.cycleFrom(open.pop() ?? 0);
      if (cycle) for (const vertex of this.pass(cycle)) if (!open.includes(vertex)) open.unshift(vertex);
    }
  }

  /** Has an agent swap for an item at random, the likelier the further it is from its best. Returns the opened vertices. */
  private kick(short: readonly number[]): number[] {
    const { budget } = this.context;
    const draw = <Each>(list: readonly Each[]) => list[Math.floor(scatter(this.roll++) * list.length)];
    const agent = draw(short.length > 0 && scatter(this.roll++) < 0.5 ? short : [...this.bases.keys()]);
    // Bundles of like sizes have the most ways to their totals, so the item comes from a large one.
    const sizeAt = (each: number) => this.bundles[this.owners[each]]?.length ?? 0;
    const item = Array.from({ length: DRAWS }, () => draw(this.offers[agent])).reduce((a, b) =>
      sizeAt(b) > sizeAt(a) ? b : a,
    );
    const owner = this.owners[item];
    budget.spend(10 * this.nothing);
    if (item === undefined || agent === owner || this.loss(owner, -this.held[item]) === Infinity) return [];
    const moves: Move[] = [[item, agent]];
    if (this.bundles[agent].length >= this.limits[agent] || scatter(this.roll++) < 0.5) {
      const back = draw(this.bundles[agent]);
      const heir = this.takers[back]?.find(
        (taker) => taker.agent !== agent && this.bundles[taker.agent].length < this.limits[taker.agent],
      );
      moves.push([back ?? this.nothing, heir?.agent ?? NOBODY]);
    }
    this.pinned = item;
    return this.pass(moves);
  }

  /**
   * A cycle of negative cost through the vertex, as each item and its taker. Every such cycle has a vertex from which
   * all its paths cost less than nothing (Lin and Kernighan), so only those are followed.
   */
  private cycleFrom(start: number): Move[] | undefined {
    const { costs, before, via, nothing, owners, bundles, takers, prices, held, entitlements, utilities } = this;
    costs.fill(-LEAST_FALL)[start] = 0;
    const queue = [start];
    let work = nothing / 8;
    const reach = (from: number, to: number, agent: number, arc: number): boolean => {
      if (to === this.pinned || (to === nothing && this.pinned >= 0)) return false;
      const cost = costs[from] + arc + this.prices[from] - this.prices[to];
      if (to === start ? cost >= -LEAST_FALL : cost >= costs[to] - LEAST_FALL) return false;
      let length = 0;
      for (let vertex = from; vertex !== start; vertex = before[vertex]) {
        if (vertex === to || (via[vertex] === agent && agent !== NOBODY) || ++length > LONGEST_CYCLE) return false;
      }
      before[to] = from;
      via[to] = agent;
      if (to === start) return true;
      costs[to] = cost;
      queue.push(to);
      return false;
    };
    let isFound = false;
    for (let index = 0; index < queue.length && index < 4 * nothing && !isFound; index++) {
      const from = queue[index];
      if (from === nothing) {
        work += 15 * nothing;
        for (let to = 0; to < nothing && !isFound; to++)
          isFound = reach(from, to, owners[to], this.loss(owners[to], -this.held[to]));
        continue;
      }
      isFound = reach(from, nothing, NOBODY, 0);
      for (let at = 0; at < takers[from].length && !isFound; at++) {
        const { agent, weight } = takers[from][at];
        if (agent === owners[from]) continue;
        const bundle = bundles[agent];
        work += 15 + 5 * bundle.length;
        if (bundle.length < this.limits[agent]) isFound = reach(from, nothing, agent, this.loss(agent, weight));
        // The logarithm's tangent rules out most arcs without taking it.
        const rate = entitlements[agent] / utilities[agent];
        const least = costs[from] + prices[from] - rate * weight;
        for (let each = 0; each < bundle.length && !isFound; each++) {
          const to = bundle[each];
          if (least + rate * held[to] - prices[to] < costs[to])
            isFound = reach(from, to, agent, this.loss(agent, weight - held[to]));
        }
      }
    }
    this.context.budget.spend(work);
    return isFound ? this.traced(start) : undefined;
  }

  /** A path may have been rerouted since its cost was found, so the cycle is checked once more. */
  private traced(start: number): Move[] | undefined {
    const { before, via, held } = this;
    const moves: Move[] = [];
    let cost = 0;
    for (let to = start; to !== start || moves.length === 0; to = before[to]) {
      const item = before[to];
      const agent = via[to];
      if (agent !== NOBODY && moves.some(([, other]) => other === agent)) return undefined;
      moves.push([item, agent]);
      cost += this.loss(agent, (this.worth[agent]?.get(item) ?? 0) - held[to]);
    }
    return cost < -LEAST_FALL ? moves : undefined;
  }

  private loss(agent: number, change: number): number {
    if (agent === NOBODY) return 0;
    const part = change / this.utilities[agent];
    return part <= LEAST_FALL - 1 ? Infinity : -this.entitlements[agent] * Math.log1p(part);
  }

  /** Returns the vertices that the moves open. */
  private pass(moves: readonly Move[]): number[] {
    const { owners, bundles } = this;
    const agents = new Set<number>();
    for (const [item, agent] of moves) {
      if (item === this.nothing) continue;
      const owner = owners[item];
      if (owner !== NOBODY) bundles[owner].splice(bundles[owner].indexOf(item), 1);
      if (agent !== NOBODY) bundles[agent].push(item);
      owners[item] = agent;
      this.held[item] = 0;
      agents.add(owner).add(agent);
    }
    agents.delete(NOBODY);
    for (const agent of agents) this.recount(agent);
    return [this.nothing, ...[...agents].flatMap((agent) => bundles[agent])];
  }

  private adopt(owners: number[]): void {
    this.owners = owners;
    this.bundles = this.bases.map(() => []);
    this.held.fill(0);
    owners.forEach((owner, item) => owner !== NOBODY && this.bundles[owner].push(item));
    this.bases.forEach((_, agent) => this.recount(agent));
  }

  private recount(agent: number): void {
    this.utilities[agent] = this.bases[agent];
    for (const item of this.bundles[agent]) this.utilities[agent] += this.held[item] = this.worth[agent].get(item) ?? 0;
  }

  /** How far the agent's profit is below its best. */
  private shortfall(agent: number): number {
    const paid = this.bundles[agent].reduce((sum, item) => sum + this.prices[item], 0);
    return this.profits[agent] + paid - this.entitlements[agent] * Math.log(this.utilities[agent]);
  }

  private value(): number {
    const { agents } = this.context.problem;
    return this.utilities.reduce((sum, utility, agent) => sum + agents[agent].entitlement * Math.log(utility), 0);
  }
}

/** An item, or `nothing`, and who takes it. */
type Move = readonly [number, number];

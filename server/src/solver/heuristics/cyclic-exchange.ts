// Where every goal is one item, passes items round a cycle of agents: each takes one item and gives up another.
// Such a cycle is one of negative cost in a graph on the items (Thompson and Orlin). It reaches what no trade between two
// agents can, when many agents each need their total right to the unit and share few items with any one other.
import { NOBODY } from "../../auction/allocation";
import { mostItems } from "../../auction/rules";
import type { Context } from "../core/context";
import { scatter } from "../core/numbers";
import type { Heuristic } from "./heuristic";

/** An item is offered only to the agents for whom it is the best bargain. */
const TAKERS_AN_ITEM = 8;
const LONGEST_CYCLE = 16;
/** Above the rounding in a cycle's cost. */
const LEAST_FALL = 1e-12;
/** For one run, by goal; and the part of it that may pass without a gain. */
const WORK_A_GOAL = 4000;
const PATIENCE = 0.25;

export interface PricesInput {
  /** By item. Any will do, and near a market's they make most arcs cost about nothing or more. */
  readonly prices: Float64Array;
  /** For as long as this holds, the search goes on from a random move when no cycle is left. */
  wantsMore(): boolean;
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
  private readonly limits: number[];
  private takers: { agent: number; weight: number }[][] = [];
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
    this.limits = problem.agents.map(mostItems);
    this.held = new Float64Array(this.nothing + 1);
    this.costs = new Float64Array(this.nothing + 1);
    this.before = new Int32Array(this.nothing + 1);
    this.via = new Int32Array(this.nothing + 1);
  }

  isDue(): boolean {
    return this.context.incumbent.served === this.bases.length;
  }

  run({ prices, wantsMore }: PricesInput): void {
    const { incumbent, budget } = this.context;
    const work = WORK_A_GOAL * incumbent.size;
    const end = budget.work + work;
    this.prices = prices.slice(0, this.nothing + 1).fill(0, this.nothing);
    this.adopt(incumbent.owners());
    this.chooseTakers();
    let open = [...this.costs.keys()];
    for (let lastGain = budget.work; budget.work < Math.min(end, lastGain + PATIENCE * work);) {
      const start = [...this.owners];
      const value = this.value();
      if (open.length === 0) open = this.kick();
      this.descend(open, end);
      const change = this.value() - value;
      if (change < -LEAST_FALL) this.adopt(start);
      else if (change > LEAST_FALL && incumbent.offerOwners(this.owners)) lastGain = budget.work;
      if (!wantsMore()) return;
    }
  }

  private chooseTakers(): void {
    const { problem, budget, incumbent } = this.context;
    const rates = problem.agents.map(({ entitlement }, agent) => entitlement / this.utilities[agent]);
    const all = problem.items.map((): { agent: number; weight: number }[] => []);
    this.worth.forEach((worth, agent) => worth.forEach((weight, item) => all[item].push({ agent, weight })));
    budget.spend(30 * incumbent.size);
    this.takers = all.map((takers) =>
      takers.sort((a, b) => rates[b.agent] * b.weight - rates[a.agent] * a.weight).slice(0, TAKERS_AN_ITEM),
    );
  }

  /** Makes improving cycles until none starts at an open vertex. A cycle opens its agents' items again. */
  private descend(open: number[], end: number): void {
    while (open.length > 0 && this.context.budget.work < end) {
      const cycle = this.cycleFrom(open.pop() ?? 0);
      if (cycle) for (const vertex of this.pass(cycle)) if (!open.includes(vertex)) open.unshift(vertex);
    }
  }

  /** Moves one item at random, and returns the vertices that this opens. */
  private kick(): number[] {
    const item = Math.floor(scatter(this.roll++) * this.nothing);
    const takers = this.takers[item];
    const { agent } = takers[Math.floor(scatter(this.roll++) ** 2 * takers.length)];
    const owner = this.owners[item];
    const back = this.bundles[agent].find((other) => this.worth[owner]?.has(other) && scatter(this.roll++) < 0.5);
    this.context.budget.spend(10 * this.nothing);
    return agent === owner || back === undefined
      ? []
      : this.pass([
          [item, agent],
          [back, owner],
        ]);
  }

  /**
   * A cycle of negative cost through the vertex, as each item and its taker. Every such cycle has a vertex from which
   * all its paths cost less than nothing (Lin and Kernighan), so only those are followed.
   */
  private cycleFrom(start: number): Move[] | undefined {
    const { costs, before, via, nothing, owners, bundles, takers } = this;
    costs.fill(-LEAST_FALL)[start] = 0;
    const queue = [start];
    let work = nothing / 8;
    const reach = (from: number, to: number, agent: number, arc: number): boolean => {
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
        work += 15 * (1 + bundle.length);
        if (bundle.length < this.limits[agent]) isFound = reach(from, nothing, agent, this.loss(agent, weight));
        for (let each = 0; each < bundle.length && !isFound; each++)
          isFound = reach(from, bundle[each], agent, this.loss(agent, weight - this.held[bundle[each]]));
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
      const [item, agent] = [before[to], via[to]];
      if (agent !== NOBODY && moves.some(([, other]) => other === agent)) return undefined;
      moves.push([item, agent]);
      cost += this.loss(agent, (this.worth[agent]?.get(item) ?? 0) - held[to]);
    }
    return cost < -LEAST_FALL ? moves : undefined;
  }

  private loss(agent: number, change: number): number {
    if (agent === NOBODY) return 0;
    const part = change / this.utilities[agent];
    return part <= LEAST_FALL - 1 ? Infinity : -this.context.problem.agents[agent].entitlement * Math.log1p(part);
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

  private value(): number {
    const { agents } = this.context.problem;
    return this.utilities.reduce((sum, utility, agent) => sum + agents[agent].entitlement * Math.log(utility), 0);
  }
}

/** An item, or `nothing`, and who takes it. */
type Move = readonly [number, number];

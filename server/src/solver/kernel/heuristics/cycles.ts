// Where every goal is one item, passes items round a cycle of agents: each takes one item and gives up another.
// Such a cycle is one of negative cost in a graph on the items (Thompson and Orlin). It reaches what no trade between two
// agents can, when many agents each need their total right to the unit and share few items with any one other.
import { NOBODY } from "../bidders";
import { type Doubles, doubles, type Int, type Ints, ints, type Meter } from "../platform";
import { LEAST_FALL, type Trade } from "./trade";

const LONGEST_CYCLE = 16;

export class Cycles {
  /** An item that stays put, or -1. With one, each bundle also keeps its size. */
  pinned: Int = -1;
  // By vertex, for the search under way: the cost of the path to it, the vertex before, and who takes that one.
  private readonly costs: Doubles;
  private readonly before: Ints;
  private readonly via: Ints;
  private readonly queue: Int[] = [];
  private start: Int = 0;

  constructor(
    private readonly trade: Trade,
    private readonly budget: Meter,
  ) {
    this.costs = doubles(trade.nothing + 1);
    this.before = ints(trade.nothing + 1);
    this.via = ints(trade.nothing + 1);
  }

  /** Makes improving cycles until none starts at an open vertex. A cycle opens its agents' items again. */
  descend(open: Int[], end: number): void {
    const isOpen = ints(this.costs.length);
    for (let at = 0; at < open.length; at++) isOpen[open[at]] = 1;
    for (let next = 0; next < open.length && this.budget.work < end; next++) {
      isOpen[open[next]] = 0;
      if (!this.findsCycle(open[next])) continue;
      const opened = this.trade.pass(this.traced());
      for (let at = 0; at < opened.length; at++) {
        if (!isOpen[opened[at]]) open.push(opened[at]);
        isOpen[opened[at]] = 1;
      }
    }
  }

  /**
   * Looks for a cycle of negative cost through the vertex. Every such cycle has a vertex from which all its paths cost less
   * than nothing (Lin and Kernighan), so only those are followed.
   */
  private findsCycle(start: Int): boolean {
    const trade = this.trade;
    const queue = this.queue;
    const nothing = trade.nothing;
    this.costs.fill(-LEAST_FALL)[start] = 0;
    this.start = start;
    queue.length = 0;
    queue.push(start);
    this.budget.spend(nothing >> 3);
    for (let index = 0; index < queue.length && index < 4 * nothing; index++) {
      if (queue[index] !== nothing) {
        if (this.offer(queue[index])) return true;
        continue;
      }
      this.budget.spend(15 * nothing);
      for (let to = 0; to < nothing; to++)
        if (this.reach(nothing, to, trade.owners[to], trade.releases[to])) return true;
    }
    return false;
  }

  /** Follows the arcs on which someone takes the item. True if one closes the cycle. */
  private offer(from: Int): boolean {
    const trade = this.trade;
    const costs = this.costs;
    const prices = trade.prices;
    const held = trade.held;
    const takers = trade.takers[from];
    if (this.reach(from, trade.nothing, NOBODY, 0)) return true;
    for (let at = 0; at < takers.length; at++) {
      const agent = takers[at].agent;
      const weight = takers[at].weight;
      if (agent === trade.owners[from]) continue;
      const bundle = trade.bundles[agent];
      this.budget.spend(15 + 5 * bundle.length);
      // The logarithm's tangent rules out most arcs without taking it.
      const rate = trade.rates[agent];
      const least = costs[from] + prices[from] - rate * weight;
      const mayEnd = least < costs[trade.nothing] && this.pinned < 0 && trade.hasPlace(agent);
      if (mayEnd && this.reach(from, trade.nothing, agent, trade.loss(agent, weight))) return true;
      for (let each = 0, size = bundle.length; each < size; each++) {
        const to = bundle[each];
        if (least + rate * held[to] - prices[to] >= costs[to]) continue;
        if (this.reach(from, to, agent, trade.loss(agent, weight - held[to]))) return true;
      }
    }
    return false;
  }

  private reach(from: Int, to: Int, agent: Int, arc: number): boolean {
    const costs = this.costs;
    const before = this.before;
    const via = this.via;
    const start = this.start;
    if (to === this.pinned || (to === this.trade.nothing && this.pinned >= 0)) return false;
    const cost = costs[from] + arc + this.trade.prices[from] - this.trade.prices[to];
    if (to === start ? cost >= -LEAST_FALL : cost >= costs[to] - LEAST_FALL) return false;
    for (let vertex = from, length = 0; vertex !== start; vertex = before[vertex])
      if (vertex === to || (via[vertex] === agent && agent !== NOBODY) || ++length > LONGEST_CYCLE) return false;
    before[to] = from;
    via[to] = agent;
    if (to === start) return true;
    costs[to] = cost;
    this.queue.push(to);
    return false;
  }

  /** The cycle's moves. A path may have been rerouted since its cost was found, so it has none unless it still pays. */
  private traced(): Int[] {
    const trade = this.trade;
    const moves: Int[] = [];
    let cost = 0.0;
    for (let to = this.start; to !== this.start || moves.length === 0; to = this.before[to]) {
      const item = this.before[to];
      const agent = this.via[to];
      for (let at = 1; agent !== NOBODY && at < moves.length; at += 2) if (moves[at] === agent) return [];
      moves.push(item);
      moves.push(agent);
      cost += trade.loss(agent, trade.worth(agent, item) - trade.held[to]);
    }
    return cost < -LEAST_FALL ? moves : [];
  }
}

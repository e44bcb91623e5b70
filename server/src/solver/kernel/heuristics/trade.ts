// Who holds what while items are passed round, where every goal is one item and every agent is served.
import { type Bidders, NOBODY } from "../bidders";
import { emptyLists, range, remove, sortedBy } from "../lists";
import { copy, type Doubles, doubles, type Int, type Ints, ints, min, resized } from "../platform";

/** An item is offered only to the agents for whom it is the best bargain. */
const TAKERS_AN_ITEM = 8;
/** Above the rounding in a cycle's cost. */
export const LEAST_FALL = 1e-12;

export class Taker {
  constructor(
    readonly agent: Int,
    public weight: number,
  ) {}
}

export class Trade {
  /** The vertices are the items and `nothing`, which lets a cycle begin with giving or end with taking. */
  readonly nothing: Int;
  /** By vertex: its price, its owner, what it is worth to that one, and what giving it up loses. */
  readonly prices: Doubles;
  readonly owners: Ints;
  readonly held: Doubles;
  readonly releases: Doubles;
  /** By item. */
  readonly takers: Taker[][] = [];
  /** By agent. A rate is what a unit of utility adds to the value. */
  readonly bundles: Int[][];
  readonly utilities: Doubles;
  readonly rates: Doubles;
  private readonly bases: Doubles;
  /** By item, all who want it, in order. */
  private readonly wanters: Taker[][] = [];

  constructor(
    readonly agents: Bidders,
    prices: Doubles,
  ) {
    const count = agents.list.length;
    this.nothing = agents.items;
    this.prices = resized(prices, agents.items + 1).fill(0, agents.items);
    this.owners = ints(agents.items);
    this.held = doubles(agents.items + 1);
    this.releases = doubles(agents.items);
    this.bundles = emptyLists(count);
    this.utilities = doubles(count);
    this.rates = doubles(count);
    this.bases = doubles(count);
    for (let item = 0; item < agents.items; item++) this.wanters.push([]);
    for (let agent = 0; agent < count; agent++) {
      const goals = agents.list[agent].goals;
      for (let at = 0; at < goals.length; at++) {
        if (goals[at].cube.length === 0) this.bases[agent] += goals[at].weight;
        else this.want(agent, goals[at].cube[0], goals[at].weight);
      }
    }
  }

  /** After `adopt`. Returns what a unit of utility is worth to each agent, or else what it costs at best, if that is more. */
  chooseTakers(): Doubles {
    const cheapest = doubles(this.rates.length).fill(Infinity);
    for (let item = 0; item < this.nothing; item++) {
      const all = this.wanters[item];
      for (let at = 0; this.prices[item] > 0 && at < all.length; at++)
        cheapest[all[at].agent] = Math.min(cheapest[all[at].agent], this.prices[item] / all[at].weight);
    }
    const rates = resized(this.rates, this.rates.length);
    for (let agent = 0; agent < rates.length; agent++)
      if (cheapest[agent] < Infinity) rates[agent] = Math.max(rates[agent], cheapest[agent]);
    for (let item = 0; item < this.nothing; item++) {
      const all = this.wanters[item];
      const keys = doubles(all.length);
      for (let at = 0; at < keys.length; at++) keys[at] = -rates[all[at].agent] * all[at].weight;
      const order = sortedBy(range(0, keys.length), keys);
      const takers: Taker[] = [];
      for (let rank = 0; rank < min(order.length, TAKERS_AN_ITEM); rank++) takers.push(all[order[rank]]);
      this.takers.push(takers);
    }
    return rates;
  }

  adopt(owners: Ints): void {
    copy(this.owners, owners);
    this.held.fill(0);
    this.releases.fill(0);
    for (let agent = 0; agent < this.bundles.length; agent++) this.bundles[agent].length = 0;
    for (let item = 0; item < owners.length; item++) {
      if (owners[item] === NOBODY) continue;
      this.bundles[owners[item]].push(item);
      this.held[item] = this.worth(owners[item], item);
    }
    for (let agent = 0; agent < this.bundles.length; agent++) this.recount(agent);
  }

  /** A move is a vertex and who takes it. Returns the vertices that the moves open. */
  pass(moves: Int[]): Int[] {
    const agents: Int[] = [];
    for (let at = 0; at < moves.length; at += 2) {
      const item = moves[at];
      const agent = moves[at + 1];
      if (item === this.nothing) continue;
      const owner = this.owners[item];
      if (owner !== NOBODY) remove(this.bundles[owner], item);
      if (agent !== NOBODY) this.bundles[agent].push(item);
      this.owners[item] = agent;
      this.held[item] = this.worth(agent, item);
      this.releases[item] = 0;
      if (owner !== NOBODY && !agents.includes(owner)) agents.push(owner);
      if (agent !== NOBODY && !agents.includes(agent)) agents.push(agent);
    }
    const opened: Int[] = [];
    if (moves.length > 0) opened.push(this.nothing);
    for (let at = 0; at < agents.length; at++) {
      const bundle = this.bundles[agents[at]];
      this.recount(agents[at]);
      for (let each = 0; each < bundle.length; each++) opened.push(bundle[each]);
    }
    return opened;
  }

  hasPlace(agent: Int): boolean {
    return this.bundles[agent].length < this.agents.list[agent].capacity;
  }

  worth(agent: Int, vertex: Int): number {
    if (vertex === this.nothing) return 0;
    const all = this.wanters[vertex];
    for (let low = 0, high = all.length; low < high;) {
      const middle = (low + high) >> 1;
      if (all[middle].agent === agent) return all[middle].weight;
      if (all[middle].agent < agent) low = middle + 1;
      else high = middle;
    }
    return 0;
  }

  /** What the value loses if the agent's utility changes by this much. */
  loss(agent: Int, change: number): number {
    if (agent === NOBODY) return 0;
    const part = change / this.utilities[agent];
    return part <= LEAST_FALL - 1 ? Infinity : -this.agents.list[agent].entitlement * Math.log1p(part);
  }

  private want(agent: Int, item: Int, weight: number): void {
    const all = this.wanters[item];
    if (all.length > 0 && all[all.length - 1].agent === agent) all[all.length - 1].weight += weight;
    else all.push(new Taker(agent, weight));
  }

  private recount(agent: Int): void {
    const bundle = this.bundles[agent];
    let utility = this.bases[agent];
    for (let at = 0; at < bundle.length; at++) utility += this.held[bundle[at]];
    this.utilities[agent] = utility;
    this.rates[agent] = this.agents.list[agent].entitlement / utility;
    for (let at = 0; at < bundle.length; at++) this.releases[bundle[at]] = this.loss(agent, -this.held[bundle[at]]);
  }
}
